import { Buckets } from "../components/Buckets.js";
import { ProductCard } from "../components/ProductCard.js";
import { ProductScreen } from "../components/ProductScreen.js";
import { Thread } from "../components/Thread.js";
import { html } from "../lib/ui.js";

/** @param {ScreenProps} props */
export default function Comments({ path }) {
  return html`<${ProductScreen} name="comments" title="Comments" id=${path[0]} idle="Scan an item to read what other shifts have said about it." view=${Flags} />`;
}

/** @param {import("../components/ProductScreen.js").Product} props */
const Flags = ({ variant, stock }) => html`
  <${ProductCard} variant=${variant}><${Buckets} stock=${stock} brief /><//>
  <${Thread} on=${{ target_type: "stock", target_id: variant.variant_id }} />`;
