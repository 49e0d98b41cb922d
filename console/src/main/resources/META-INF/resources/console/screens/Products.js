import { useState } from "preact/hooks";
import { Badge, Status } from "../components/Badge.js";
import { Buckets, Places } from "../components/Buckets.js";
import { Facts } from "../components/Facts.js";
import { Ledger } from "../components/Ledger.js";
import { Item, List } from "../components/List.js";
import { ProductCard, usePictures } from "../components/ProductCard.js";
import { ProductScreen } from "../components/ProductScreen.js";
import { Tabs } from "../components/Tabs.js";
import { get } from "../lib/api.js";
import { codeOf, nameOf, unitOf, words } from "../lib/format.js";
import { useLoad, usePages } from "../lib/loading.js";
import { html, link } from "../lib/ui.js";

/** @param {ScreenProps} props */
export default function Products({ path }) {
  return html`<${ProductScreen} name="products" title="Products" id=${path[0]} idle=${html`<${Variants} />`} view=${Product} />`;
}

/** @param {{ styleId?: string }} props */
function Variants({ styleId }) {
  const variants = usePages(
    (next_token) => get("/pvm/variant/list", { style_id: styleId, limit: 25, next_token }),
    [styleId],
  );
  return html`
    <${List} pages=${variants} what="products" empty="The catalog is empty.">
      ${(/** @type {Variant} */ variant) => html`
        <${Item} href=${link("products", variant.variant_id)} title=${nameOf(variant)} detail=${codeOf(variant)} end=${html`<${Status} status=${variant.status} />`} />`}
    <//>`;
}

/** @param {import("../components/ProductScreen.js").Product} props */
function Product({ variant, stock }) {
  const [tab, setTab] = useState("details");
  return html`
    <${ProductCard} variant=${variant} />
    <${Tabs} tabs=${[["details", "Details"], !!stock && ["stock", "Stock"], !!stock && ["activity", "Activity"]]} value=${tab} onChange=${setTab} />
    ${tab === "details" && html`<${Details} variant=${variant} />`}
    ${tab === "stock" && html`<section class="card stack"><${Buckets} stock=${stock} /><${Places} stock=${stock} /></section>`}
    ${tab === "activity" && html`<${Ledger} variantId=${variant.variant_id} />`}`;
}

/** @param {{ variant: Variant }} props */
function Details({ variant }) {
  const barcodes = useLoad(
    () => get("/pvm/barcode/list", { variant_id: variant.variant_id, limit: 64 }),
    [variant.variant_id],
  );
  const pictures = usePictures(variant);
  return html`
    <div class="columns">
      <section class="card stack">
        <${Facts} of=${[
          ["Style", variant.style_caption],
          ["Style code", variant.style_code],
          ["Variant code", variant.code],
          ["SKU", variant.sku],
          ["Counted in", unitOf(variant)],
          ["For sale now", variant.is_sellable_now ? "Yes" : "No"],
          ...variant.identifiers.map((identifier) => [identifier.type.toUpperCase(), identifier.value]),
          ...variant.aliases.map((alias) => [words(alias.tag), alias.value]),
        ]} />
        ${pictures.length > 0 && html`<div class="row">${pictures.map((picture) => html`<img class="picture" src=${picture} alt=${nameOf(variant)} />`)}</div>`}
      </section>
      <section class="stack tight">
        <h2>Barcodes</h2>
        <${List} pages=${barcodes} what="barcodes" empty="No barcode is registered for it.">
          ${(/** @type {Schemas["BarcodeRecord"]} */ barcode) => html`
            <${Item} title=${barcode.value} detail=${`${barcode.gtin_type.toUpperCase()} · ${words(barcode.packaging_level)}`}
              end=${barcode.is_primary ? html`<${Badge} tone="blue">Primary<//>` : html`<${Status} status=${barcode.status} />`} />`}
        <//>
        ${variant.selections.length > 0 && html`<h2>In this style</h2><${Variants} styleId=${variant.style_id} />`}
      </section>
    </div>`;
}
