import { useState } from "preact/hooks";
import { Failure } from "../../components/Banner.js";
import { Basket, linesOf } from "../../components/Basket.js";
import { Button } from "../../components/Button.js";
import { Field, Select } from "../../components/Field.js";
import { FROM_CONSOLE, useAction } from "../../lib/action.js";
import { submitted, useForm } from "../../lib/form.js";
import { label } from "../../lib/format.js";
import { useLoad } from "../../lib/loading.js";
import { vendors } from "../../lib/lookups.js";
import { REJECTION_REASONS } from "../../lib/reasons.js";
import { html } from "../../lib/ui.js";
import { requestReturn } from "./request.js";

/** A return of goods that are in stock. */
export function NewReturn() {
  const [picked, setPicked] = useState(/** @type {import("../../components/Basket.js").Picked[]} */ ([]));
  const known = useLoad(vendors, []).data ?? [];
  const form = useForm({ vendor: "" });
  const codes = useForm(/** @type {Record<string, string>} */ ({}));
  const notes = useForm(/** @type {Record<string, string>} */ ({}));
  const action = useAction();
  const codeOf = (/** @type {string} */ id) => codes.values[id] ?? REJECTION_REASONS[0][0];
  const vendorCode =
    form.values.vendor || (known.find((one) => picked[0]?.variant.vendor_ids.includes(one.vendor_id))?.code ?? "");
  const vendorField = { required: true, ...form.field("vendor"), value: vendorCode };

  const review = () =>
    requestReturn(action, {
      vendor: { vendor_code: vendorCode, caption: known.find((one) => one.code === vendorCode)?.caption },
      lines: linesOf(picked).map((line) => ({
        ...line,
        reason_code: codeOf(line.variant_id),
        reason: notes.values[line.variant_id],
      })),
      reason: "Return to vendor",
      source: FROM_CONSOLE[0],
    });

  const why = (/** @type {{ variant: Variant }} */ { variant: { variant_id: id } }) => html`
    <${Select} label="Reason" choices=${REJECTION_REASONS} ...${codes.field(id)} value=${codeOf(id)} />
    <${Field} label="What is wrong" required form="return" maxlength="2000" ...${notes.field(id)} />`;

  return html`
    <${Basket} picked=${picked} setPicked=${setPicked} form="return" more=${why} />
    <form id="return" class="card stack" onSubmit=${submitted(review)}>
      <div class="fields">
        ${
          known.length
            ? html`<${Select} label="Vendor" choices=${[["", "Choose…"], ...known.map((one) => [one.code, `${label(one)} (${one.code})`])]} ...${vendorField} />`
            : html`<${Field} label="Vendor code" ...${vendorField} />`
        }
      </div>
      <${Failure} of=${action} />
      <${Button} kind="primary" busy=${action.busy} disabled=${picked.length === 0}>Review<//>
    </form>`;
}
