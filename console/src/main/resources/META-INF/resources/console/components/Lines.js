import { quantity } from "../lib/format.js";
import { html } from "../lib/ui.js";
import { VariantName } from "./Names.js";

/**
 * Quantities of variants, as a preview shows them.
 * @param {{ of: { variant_id: string, qty: Schemas["Quantity"], remark?: string }[] }} props
 */
export const Lines = ({ of }) => html`
  <ul>
    ${of.map((line) => html`<li><strong>${quantity(line.qty.qty, line.qty.uom)}</strong> × <${VariantName} id=${line.variant_id} />${line.remark && `, ${line.remark}`}</li>`)}
  </ul>`;
