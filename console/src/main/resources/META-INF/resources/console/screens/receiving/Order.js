import { Badge, Reason, Status } from "../../components/Badge.js";
import { Facts } from "../../components/Facts.js";
import { Heading } from "../../components/Heading.js";
import { Item, List } from "../../components/List.js";
import { Loaded } from "../../components/Loaded.js";
import { VariantName } from "../../components/Names.js";
import { Table } from "../../components/Table.js";
import { post } from "../../lib/api.js";
import { count, day, moment, quantity, total } from "../../lib/format.js";
import { useLoad, usePages } from "../../lib/loading.js";
import { can } from "../../lib/session.js";
import { html, link } from "../../lib/ui.js";
import { Delivery } from "./Delivery.js";

/** @param {{ id: string }} props */
export function Order({ id }) {
  const order = useLoad(async () => (await post("/pcm/po/get", { po_id: id })).po, [id]);
  const receipts = usePages((next_token) => post("/pcm/receipt/list", { po_id: id, limit: 10, next_token }), [id]);
  return html`
    <${Heading} title=${order.data?.po_code ?? "Order"} back=${link("receiving")}>${order.data && html`<${Status} status=${order.data.status} />`}<//>
    <${Loaded} state=${order} what="the order">
      ${(/** @type {Schemas["PurchaseOrderRecord"]} */ po) => html`
        <section class="card">
          <${Facts} of=${[
            ["Vendor", po.vendor_ref.caption || po.vendor_ref.vendor_code],
            ["Issued", po.issued_at && day(po.issued_at)],
            ["Expected", po.expected_at && day(po.expected_at)],
            ["Notes", po.notes],
          ]} />
        </section>
        ${
          receipts.data?.length !== 0 &&
          html`
          <h2>Receipt history</h2>
          <${List} pages=${receipts} what="receipts" empty="">${(/** @type {Schemas["PurchaseReceiptRecord"]} */ receipt) => html`<${Receipt} receipt=${receipt} />`}<//>`
        }
        <${Delivery} order=${po} />`}
    <//>`;
}

/** @param {{ receipt: Schemas["PurchaseReceiptRecord"] }} props */
function Receipt({ receipt }) {
  const { lines } = receipt;
  const rejected = total(lines.map((line) => ({ qty: line.rejected_qty, uom: line.qty.uom })));
  return html`
    <${Item} title=${moment(receipt.created_at)} end=${receipt.over_received && html`<${Badge} tone="red">Over-received<//>`}
      detail=${`${count(lines.length, "line")} · ${total(lines.map((line) => line.qty))} received · ${rejected} rejected · no. ${receipt.receipt_id.slice(-8)}`}>
      <${Table} label="Lines of the receipt" columns=${["Product", "Received", "Rejected"]} rows=${lines.map((line) => [
        html`<${VariantName} id=${line.variant_id} />`,
        quantity(line.qty.qty, line.qty.uom),
        html`${quantity(line.rejected_qty, line.qty.uom)} <${Reason} code=${line.rejection_reason} />`,
      ])} />
      <p class="muted">Receipt ID ${receipt.receipt_id}</p>
      ${
        can("buy") &&
        lines.some((line) => line.rejected_qty > 0) &&
        html`
        <a class="button" href=${link("returns", "rejected", receipt.receipt_id)}>Return what was rejected</a>`
      }
    <//>`;
}
