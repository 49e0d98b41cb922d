import { codeOf, quantity, total } from "../../lib/format.js";
import { variant } from "../../lib/lookups.js";
import { reasonLabel } from "../../lib/reasons.js";
import { go, html } from "../../lib/ui.js";

/** As many as one return takes. */
const MAX_LINES = 20;

/**
 * Shows what is to go back, and if that is agreed creates the return.
 * @param {import("../../lib/action.js").Action} action
 * @param {{ vendor: Schemas["VendorRef"], lines: Schemas["ReturnLine"][], reason: string, source: Schemas["SourceRef"] }} request
 */
export async function requestReturn(action, { vendor, lines, reason, source }) {
  const name = vendor.caption || vendor.vendor_code;
  const codes = await Promise.all(lines.map((line) => variant(line.variant_id).then(codeOf, () => "a product")));
  const preview = lines.map(
    (line, at) =>
      html`<p>Return ${quantity(line.qty.qty, line.qty.uom)} × ${codes[at]} → ${name} (${reasonLabel(line.reason_code ?? "")})</p>`,
  );
  await action.run(
    async (send) => {
      for (let from = 0; from < lines.length; from += MAX_LINES) {
        await send("/pcm/rtv/create", {
          rtv: { vendor_ref: vendor, lines: lines.slice(from, from + MAX_LINES) },
          reason,
          source_refs: [source],
        });
      }
      go("returns");
      return `${total(lines.map((line) => line.qty))} are to go back to ${name}.`;
    },
    { verb: "Create return", preview, danger: true },
  );
}
