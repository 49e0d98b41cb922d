import { useState } from "preact/hooks";
import { Status } from "../../components/Badge.js";
import { Field, Select } from "../../components/Field.js";
import { Heading } from "../../components/Heading.js";
import { Item, List } from "../../components/List.js";
import { Tabs } from "../../components/Tabs.js";
import { get } from "../../lib/api.js";
import { ago, count } from "../../lib/format.js";
import { usePages } from "../../lib/loading.js";
import { can } from "../../lib/session.js";
import { go, html, link } from "../../lib/ui.js";
import { Import } from "./Import.js";
import { Publish } from "./Publish.js";
import { Revisions } from "./Revisions.js";

const SHORTEST_SEARCH = 3;

/** @param {ScreenProps} props */
export default function Catalog({ path }) {
  if (path[0] === "product") {
    return html`<${Revisions} key=${path[1]} id=${path[1]} />`;
  }
  const imports = can("integrate") && can("edit");
  const tab = (path[0] === "import" && imports) || (path[0] === "publish" && can("publish")) ? path[0] : "products";
  return html`
    <${Heading} title="Catalog" />
    <${Tabs} value=${tab} onChange=${(/** @type {string} */ next) => go("catalog", next)}
      tabs=${[["products", "Published"], imports && ["import", "Import"], can("publish") && ["publish", "Publish"]]} />
    ${tab === "import" ? html`<${Import} />` : tab === "publish" ? html`<${Publish} />` : html`<${Published} />`}`;
}

function Published() {
  const [text, setText] = useState("");
  const [state, setState] = useState(/** @type {"both" | "online" | "offline"} */ ("both"));
  const q = text.trim().length >= SHORTEST_SEARCH ? text.trim() : "";
  const products = usePages(
    (next_token) => {
      const page = { online_state: state, limit: 25, next_token };
      return q ? get("/pmc/product/search", { ...page, q }) : get("/pmc/product/list", page);
    },
    [q, state],
  );
  return html`
    <div class="fields" role="search">
      <${Field} label="Search" type="search" placeholder="Name, SKU or barcode" maxlength="128" value=${text} onChange=${setText} />
      <${Select} label="Show" choices=${[
        ["both", "All"],
        ["online", "Online"],
        ["offline", "Offline"],
      ]} value=${state} onChange=${setState} />
    </div>
    <${List} pages=${products} what="published products" empty=${q || state !== "both" ? "No published product matches." : "Nothing has been published yet."}>
      ${(/** @type {Schemas["ProductRecord"]} */ product) => html`
        <${Item} href=${link("catalog", "product", product.product_id)} title=${product.caption || product.variant_code}
          detail=${`${product.sku ?? product.variant_code} · ${product.channel_code} · ${count(product.max_rev, "revision")} · ${ago(product.last_publish_at)}`}
          end=${html`<${Status} status=${product.online_rev ? "online" : "offline"} />`} />`}
    <//>`;
}
