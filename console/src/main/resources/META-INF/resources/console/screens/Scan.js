import { useState } from "preact/hooks";
import { Buckets, Places } from "../components/Buckets.js";
import { Check } from "../components/Field.js";
import { Finder } from "../components/Finder.js";
import { Heading } from "../components/Heading.js";
import { Icon } from "../components/Icon.js";
import { Item } from "../components/List.js";
import { Empty } from "../components/Loaded.js";
import { VariantName } from "../components/Names.js";
import { ProductCard } from "../components/ProductCard.js";
import { WithProduct } from "../components/ProductScreen.js";
import { count } from "../lib/format.js";
import { refresh } from "../lib/loading.js";
import { go, html, link } from "../lib/ui.js";
import { SCREENS } from "./index.js";

const FOLLOW_UPS = ["stock", "putaway", "adjustments", "comments", "products"];

/** @param {ScreenProps} props The path is a variant's id, or `code` and something that was scanned on another screen. */
export default function Scan({ path }) {
  const [continuous, setContinuous] = useState(false);
  const [tally, setTally] = useState(/** @type {[id: string, scans: number][]} */ ([]));
  const id = path[0] === "code" ? undefined : path[0];

  /** @param {string} found */
  function show(found) {
    setTally((old) =>
      continuous ? [[found, (new Map(old).get(found) ?? 0) + 1], ...old.filter(([other]) => other !== found)] : [],
    );
    return found === id ? refresh() : go("scan", found);
  }

  return html`
    <${Heading} title="Scan"><${Check} label="Continuous" value=${continuous} onChange=${setContinuous} /><//>
    <${Finder} onFind=${show} continuous=${continuous} scanned=${path[1]} />
    ${id ? html`<${WithProduct} id=${id} view=${Result} />` : html`<${Empty} icon="scan">Scan an item to see what it is and how many there are.<//>`}
    ${
      continuous &&
      tally.length > 0 &&
      html`
      <ul class="list" aria-label="Scanned">
        ${tally.map(([one, scans]) => html`<li key=${one}><${Item} title=${html`<${VariantName} id=${one} />`} end=${count(scans, "scan")} href=${link("scan", one)} /></li>`)}
      </ul>`
    }`;
}

/** @param {import("../components/ProductScreen.js").Product} props */
const Result = ({ variant, stock }) => html`
  <${ProductCard} variant=${variant}>${stock && html`<${Buckets} stock=${stock} brief /><${Places} stock=${stock} />`}<//>
  <nav class="fields" aria-label="More on this product">
    ${SCREENS.filter((screen) => FOLLOW_UPS.includes(screen.name) && screen.allowed()).map(
      (screen) => html`
      <a class="button" href=${link(screen.name, variant.variant_id)}><${Icon} name=${screen.name} />${screen.title}</a>`,
    )}
  </nav>`;
