import { useState } from "preact/hooks";
import { Status } from "../../components/Badge.js";
import { Failure } from "../../components/Banner.js";
import { Button } from "../../components/Button.js";
import { Amount, Select } from "../../components/Field.js";
import { Lines } from "../../components/Lines.js";
import { Item, List } from "../../components/List.js";
import { VariantName } from "../../components/Names.js";
import { useAction } from "../../lib/action.js";
import { post } from "../../lib/api.js";
import { submitted, useForm } from "../../lib/form.js";
import { count, moment, place, quantity, total, words } from "../../lib/format.js";
import { usePages } from "../../lib/loading.js";
import { html } from "../../lib/ui.js";

export function Inspections() {
  const [status, setStatus] = useState(/** @type {"qc_hold" | "received"} */ ("qc_hold"));
  const receipts = usePages((next_token) => post("/ics/receive/list", { status, limit: 25, next_token }), [status]);
  return html`
    <div class="fields filter">
      <${Select} label="Show" value=${status} onChange=${setStatus} choices=${[
        ["qc_hold", "Held for inspection"],
        ["received", "Not held"],
      ]} />
    </div>
    <${List} pages=${receipts} what="receipts to inspect" empty="Nothing is waiting to be inspected.">
      ${(/** @type {Schemas["ReceiptRecord"]} */ receipt) => html`
        <${Item} key=${receipt.receipt_id} title=${`Received ${moment(receipt.created_at)}`} end=${html`<${Status} status=${receipt.status} />`}
          detail=${[count(receipt.lines.length, "line"), total(receipt.lines.map((line) => line.qty)), place(receipt.receiving_zone_code, receipt.receiving_bin_code)].filter(Boolean).join(" · ")}>
          <${Inspection} key=${receipt.revision} receipt=${receipt} />
        <//>`}
    <//>`;
}

/** @param {{ receipt: Schemas["ReceiptRecord"] }} props */
function Inspection({ receipt }) {
  const waiting = receipt.lines
    .map((line) => ({ ...line, left: Number((line.qty.qty - line.passed_qty - line.failed_qty).toFixed(6)) }))
    .filter((line) => line.left > 0);
  const form = useForm(
    Object.fromEntries(
      waiting.flatMap((line) => [
        [`passed ${line.line_id}`, String(line.left)],
        [`failed ${line.line_id}`, ""],
      ]),
    ),
  );
  const action = useAction();
  const found = waiting
    .map((line) => ({
      line,
      passed: Number(form.values[`passed ${line.line_id}`]),
      failed: Number(form.values[`failed ${line.line_id}`]),
    }))
    .filter(({ passed, failed }) => passed + failed > 0);

  const review = () =>
    action.run(
      async (send) => {
        const lines = found.map(({ line, passed, failed }) => ({
          line_id: line.line_id,
          passed_qty: { qty: passed },
          failed_qty: { qty: failed },
        }));
        const done = await send("/ics/qc/complete", {
          qc: { receipt_id: receipt.receipt_id, lines },
          reason: "Inspection",
          source_refs: [{ kind: "receive", id: receipt.receipt_id }],
        });
        return `Inspected. The receipt is now ${words(done.receipt.status)}.`;
      },
      {
        verb: "Record inspection",
        preview: html`<${Lines} of=${found.map(({ line, passed, failed }) => ({ ...line, qty: { ...line.qty, qty: passed }, remark: `passed; ${quantity(failed, line.qty.uom)} failed` }))} />`,
      },
    );

  return html`
    <form class="stack" onSubmit=${submitted(review)}>
      ${waiting.map(
        (line) => html`
        <div class="columns snug">
          <div><strong><${VariantName} id=${line.variant_id} /></strong><p class="muted">${quantity(line.left, line.qty.uom)} to inspect</p></div>
          <div class="fields">
            <${Amount} label="Passed" unit=${line.qty.uom} max=${line.left} ...${form.field(`passed ${line.line_id}`)} />
            <${Amount} label="Failed" unit=${line.qty.uom} max=${line.left} value=${form.values[`failed ${line.line_id}`]}
              onChange=${(/** @type {string} */ failed) => form.set({ [`failed ${line.line_id}`]: failed, [`passed ${line.line_id}`]: String(Number(Math.max(0, line.left - Number(failed)).toFixed(6))) })} />
          </div>
        </div>`,
      )}
      <${Failure} of=${action} />
      <${Button} kind="primary" busy=${action.busy} disabled=${found.length === 0}>Review<//>
    </form>`;
}
