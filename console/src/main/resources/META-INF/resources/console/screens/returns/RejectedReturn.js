import { useState } from "preact/hooks";
import { Failure } from "../../components/Banner.js";
import { Button } from "../../components/Button.js";
import { Notes } from "../../components/Field.js";
import { Lines } from "../../components/Lines.js";
import { Loaded } from "../../components/Loaded.js";
import { useAction } from "../../lib/action.js";
import { drain, post } from "../../lib/api.js";
import { submitted } from "../../lib/form.js";
import { useLoad } from "../../lib/loading.js";
import { reasonLabel } from "../../lib/reasons.js";
import { html } from "../../lib/ui.js";
import { requestReturn } from "./request.js";

/**
 * A return of what a delivery's receipt rejected, which was never in stock.
 * @param {{ receiptId: string }} props
 */
export function RejectedReturn({ receiptId }) {
  const [notes, setNotes] = useState("");
  const action = useAction();
  const found = useLoad(async () => {
    const { receipt } = await post("/pcm/receipt/get", { receipt_id: receiptId });
    const { po } = await post("/pcm/po/get", { po_id: receipt.po_id ?? "" });
    const earlier = await drain((next_token) =>
      post("/pcm/rtv/list", { vendor_code: po.vendor_ref.vendor_code, limit: 256, next_token }),
    );
    if (earlier.some((rtv) => rtv.source_refs.some((source) => source.id === receiptId))) {
      throw new Error("What was rejected of this delivery is on a return already.");
    }
    const rejected = receipt.lines.filter((line) => line.rejected_qty > 0);
    return {
      po,
      lines: rejected.map((line) => ({
        variant_id: line.variant_id,
        qty: { ...line.qty, qty: line.rejected_qty },
        reason_code: line.rejection_reason,
        never_stocked: true,
      })),
    };
  }, [receiptId]);

  /** @param {NonNullable<typeof found.data>} data */
  function form({ po, lines }) {
    const reason = notes || `Rejected on delivery of ${po.po_code}`;
    const review = () =>
      requestReturn(action, {
        vendor: po.vendor_ref,
        lines: lines.map((line) => ({ ...line, reason })),
        reason,
        source: { kind: "receipt", id: receiptId },
      });
    return html`
      <form class="card stack" onSubmit=${submitted(review)}>
        <h2>Rejected from ${po.po_code}, for ${po.vendor_ref.caption || po.vendor_ref.vendor_code}</h2>
        <${Lines} of=${lines.map((line) => ({ ...line, remark: reasonLabel(line.reason_code ?? "") }))} />
        <${Notes} label="What is wrong" value=${notes} onChange=${setNotes} />
        <${Failure} of=${action} />
        <${Button} kind="primary" busy=${action.busy}>Review<//>
      </form>`;
  }

  return html`<${Loaded} state=${found} what="the receipt">${form}<//>`;
}
