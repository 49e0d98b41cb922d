import { Fragment } from "preact";
import { get, post } from "../lib/api.js";
import { useLoad } from "../lib/loading.js";
import { can } from "../lib/session.js";
import { go, html } from "../lib/ui.js";
import { Finder } from "./Finder.js";
import { Heading } from "./Heading.js";
import { Empty, Loaded } from "./Loaded.js";

/** @typedef {{ variant: Variant, stock?: Position }} Product Its stock is absent for someone who may not see any. */

/**
 * A screen that begins with a scan, and has the variant's id in its address.
 * @param {{ name: string, title: string, id?: string, idle: Children, view: (product: Product) => Children }} props
 */
export const ProductScreen = ({ name, title, id, idle, view }) => html`
  <${Heading} title=${title} />
  ${can("products") && html`<${Finder} onFind=${(/** @type {string} */ found) => go(name, found)} />`}
  ${id ? html`<${WithProduct} id=${id} view=${view} />` : typeof idle === "string" ? html`<${Empty} icon="scan">${idle}<//>` : idle}`;

/** @param {{ id: string, view: (product: Product) => Children }} props */
export function WithProduct({ id, view }) {
  const product = useLoad(async () => {
    const [variant, stock] = await Promise.all([
      get("/pvm/variant/get", { variant_id: id }),
      can("stock") ? post("/ics/stock/get", { variant_id: id }) : undefined,
    ]);
    return { variant, stock };
  }, [id]);
  return html`<${Loaded} state=${product} what="the product">${() => html`<${Fragment} key=${id}><${view} ...${product.data} /><//>`}<//>`;
}
