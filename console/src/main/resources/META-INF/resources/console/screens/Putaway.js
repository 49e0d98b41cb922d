import { useEffect, useState } from "preact/hooks";
import { Banner, Failure } from "../components/Banner.js";
import { Buckets, Places } from "../components/Buckets.js";
import { Button } from "../components/Button.js";
import { Amount } from "../components/Field.js";
import { PlaceFields } from "../components/PlaceFields.js";
import { ProductCard } from "../components/ProductCard.js";
import { ProductScreen } from "../components/ProductScreen.js";
import { Scanner } from "../components/Scanner.js";
import { FROM_CONSOLE, useAction } from "../lib/action.js";
import { orNothing, post } from "../lib/api.js";
import { resolve } from "../lib/barcodes.js";
import { submitted, useForm } from "../lib/form.js";
import { codeOf, place, quantity } from "../lib/format.js";
import { go, html } from "../lib/ui.js";

/** @param {ScreenProps} props */
export default function Putaway({ path }) {
  return html`<${ProductScreen} name="putaway" title="Putaway" id=${path[0]} idle="Scan the item that you are shelving." view=${Shelve} />`;
}

/** @param {Required<import("../components/ProductScreen.js").Product>} props */
function Shelve({ variant, stock }) {
  const waiting = stock.bins.filter((bin) => bin.awaits_putaway).reduce((sum, bin) => sum + bin.on_hand, 0);
  const form = useForm({ qty: waiting > 0 ? String(Number(waiting.toFixed(6))) : "", zone: "", bin: "" });
  const [scan, setScan] = useState(/** @type {{ error?: Error }} */ ({}));
  const action = useAction();
  // The next scan is a bin's label, and must not land in the field that took the item's.
  useEffect(() => /** @type {HTMLElement | null} */ (document.activeElement)?.blur(), []);
  const { zone, bin } = form.values;
  const qty = Number(form.values.qty);
  const summary = `${quantity(qty, stock.uom)} × ${codeOf(variant)} → ${place(zone, bin)}`;

  /** A label is a bin's code, or its zone's and its own with a slash between. Any other scan is the next item. @param {string} code */
  async function scanned(code) {
    const [bin_code, zone_code] = code
      .split("/")
      .map((part) => part.trim())
      .reverse();
    const found = await post("/ics/bin/get", { bin_code, zone_code }).catch(orNothing);
    const item = found ? undefined : await resolve(code);
    setScan(found || item ? {} : { error: new Error(`“${code}” is neither a bin here nor a product.`) });
    return found ? form.set({ zone: found.bin.zone_code, bin: found.bin.bin_code }) : item && go("putaway", item);
  }

  const record = () =>
    action.run(async (send) => {
      const putaway = {
        variant_id: variant.variant_id,
        qty: { qty },
        to_zone_code: zone,
        to_bin_code: bin || undefined,
      };
      await send("/ics/putaway/record", { putaway, reason: "Putaway", source_refs: FROM_CONSOLE });
      form.set({ qty: "" });
      return `Put away ${summary}`;
    });

  return html`
    <div class="columns">
      <${ProductCard} variant=${variant}><${Buckets} stock=${stock} brief /><${Places} stock=${stock} /><//>
      <section class="card stack">
        <h2>Where to?</h2>
        <${Scanner} label="Bin label" onScan=${(/** @type {string} */ code) => scanned(code).catch((error) => setScan({ error }))} />
        <${Failure} of=${scan} />
        <form class="stack" onSubmit=${submitted(record)}>
          <div class="fields"><${PlaceFields} zone=${zone} bin=${bin} onChange=${form.set} required /></div>
          <${Amount} label="Quantity" unit=${stock.uom} min="0.000001" required ...${form.field("qty")} />
          ${qty > waiting && html`<${Banner} tone="yellow">Only ${quantity(waiting, stock.uom)} await putaway. The rest is taken from other bins.<//>`}
          ${qty > 0 && zone && html`<p>Putting away <strong>${summary}</strong></p>`}
          <${Failure} of=${action} />
          <${Button} kind="primary" busy=${action.busy}>Put away<//>
        </form>
      </section>
    </div>`;
}
