import { useState } from "preact/hooks";
import { Buckets, Places } from "../components/Buckets.js";
import { Ledger } from "../components/Ledger.js";
import { Item, List } from "../components/List.js";
import { VariantName } from "../components/Names.js";
import { ProductCard } from "../components/ProductCard.js";
import { ProductScreen } from "../components/ProductScreen.js";
import { Tabs } from "../components/Tabs.js";
import { post } from "../lib/api.js";
import { place, quantity } from "../lib/format.js";
import { usePages } from "../lib/loading.js";
import { html, link } from "../lib/ui.js";

/** @param {ScreenProps} props */
export default function StockLookup({ path }) {
  return html`<${ProductScreen} name="stock" title="Stock" id=${path[0]} idle=${html`<${Everything} />`} view=${Stock} />`;
}

function Everything() {
  const positions = usePages((next_token) => post("/ics/stock/list", { limit: 25, next_token }), []);
  return html`
    <${List} pages=${positions} what="stock" empty="Nothing has been received at this facility yet.">
      ${(/** @type {Position} */ stock) => html`
        <${Item} href=${link("stock", stock.variant_id)} title=${html`<${VariantName} id=${stock.variant_id} />`}
          detail=${stock.bins
            .map((bin) => place(bin.zone_code, bin.bin_code))
            .filter(Boolean)
            .slice(0, 3)
            .join(", ")}
          end=${html`<strong>${quantity(stock.available, stock.uom)}</strong><div class="muted">of ${quantity(stock.on_hand, stock.uom)}</div>`} />`}
    <//>`;
}

/** @param {Required<import("../components/ProductScreen.js").Product>} props */
function Stock({ variant, stock }) {
  const [tab, setTab] = useState("levels");
  return html`
    <${ProductCard} variant=${variant} />
    <${Tabs} tabs=${[
      ["levels", "Stock levels"],
      ["card", "Stock card"],
    ]} value=${tab} onChange=${setTab} />
    ${
      tab === "levels"
        ? html`<section class="card stack"><${Buckets} stock=${stock} /><${Places} stock=${stock} /></section>`
        : html`<${Ledger} variantId=${variant.variant_id} />`
    }`;
}
