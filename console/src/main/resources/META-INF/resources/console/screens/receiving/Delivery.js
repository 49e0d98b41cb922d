import { useState } from "preact/hooks";
import { Badge } from "../../components/Badge.js";
import { Banner, Failure } from "../../components/Banner.js";
import { Button } from "../../components/Button.js";
import { Amount, Check, Select } from "../../components/Field.js";
import { Finder } from "../../components/Finder.js";
import { Lines } from "../../components/Lines.js";
import { VariantName } from "../../components/Names.js";
import { PlaceFields } from "../../components/PlaceFields.js";
import { useAction } from "../../lib/action.js";
import { submitted, useForm } from "../../lib/form.js";
import { money, quantity, total } from "../../lib/format.js";
import { REJECTION_REASONS, reasonLabel } from "../../lib/reasons.js";
import { can } from "../../lib/session.js";
import { html } from "../../lib/ui.js";
import { docking } from "./booking.js";

/** @typedef {{ qty: string, rejected: string, reason: string }} Entry */

/** @type {Entry} */
const BLANK = { qty: "", rejected: "", reason: REJECTION_REASONS[0][0] };

/**
 * An order's lines, and the form that records a delivery against them and books it into stock.
 * @param {{ order: Schemas["PurchaseOrderRecord"] }} props
 */
export function Delivery({ order }) {
  const [entries, setEntries] = useState(/** @type {Record<string, Entry>} */ ({}));
  const [stray, setStray] = useState("");
  const dock = useForm({ zone: "", bin: "", inspect: /** @type {boolean} */ (false) });
  const action = useAction();
  const open = can("buy") && ["issued", "partially_received", "received"].includes(order.status);
  const entryOf = (/** @type {Schemas["PurchaseOrderLine"]} */ line) => entries[line.po_line_id] ?? BLANK;

  /** @type {(id: string, change: (old: Entry) => Partial<Entry>) => void} */
  const edit = (id, change) =>
    setEntries((old) => ({ ...old, [id]: { ...(old[id] ?? BLANK), ...change(old[id] ?? BLANK) } }));

  const lines = order.lines.flatMap((line) => {
    const { qty, rejected, reason } = entryOf(line);
    const rejection = Number(rejected) > 0 ? { rejected_qty: { qty: Number(rejected) }, rejection_reason: reason } : {};
    return Number(qty) + Number(rejected) > 0
      ? [
          {
            po_line_id: line.po_line_id,
            variant_id: line.variant_id,
            qty: { qty: Number(qty), uom: line.qty.uom },
            ...rejection,
          },
        ]
      : [];
  });
  const over = order.lines.some((line) => Number(entryOf(line).qty) > line.remaining_qty);

  /** Each scan is one more of the first of its lines that has room. @param {string} variantId */
  function scanned(variantId) {
    const own = order.lines.filter((line) => line.variant_id === variantId);
    const line = own.find((one) => Number(entryOf(one).qty) < one.remaining_qty) ?? own.at(-1);
    setStray(line ? "" : variantId);
    return line && edit(line.po_line_id, (old) => ({ qty: String(Number(old.qty) + 1) }));
  }

  /** @param {Send} send */
  async function record(send) {
    const cause = { reason: `Delivery for ${order.po_code}`, source_refs: [{ kind: "po", id: order.po_id }] };
    const into_stock = can("move") ? docking(dock.values) : undefined;
    await send("/pcm/receipt/record", { receipt: { po_id: order.po_id, lines, into_stock }, ...cause });
    setEntries({});
    return `Received ${total(lines.map((line) => line.qty))} on ${order.po_code}.${can("move") ? "" : " Ask the warehouse to book it into stock."}`;
  }

  const review = () =>
    action.run(record, {
      verb: "Record delivery",
      preview: html`<${Lines} of=${lines.map((line) => ({ ...line, remark: line.rejected_qty && `and ${quantity(line.rejected_qty.qty, line.qty.uom)} rejected (${reasonLabel(line.rejection_reason)})` }))} />`,
      warning: over && "This is more than was ordered. It will be flagged, to be taken up with the vendor.",
    });

  return html`
    <div class="row">
      <h2 class="grow">Lines</h2>
      ${open && html`<${Button} onClick=${() => order.lines.forEach((line) => edit(line.po_line_id, () => ({ qty: String(line.remaining_qty) })))}>All that remains<//>`}
    </div>
    ${open && can("products") && html`<${Finder} onFind=${scanned} continuous />`}
    ${stray && html`<${Banner} tone="yellow"><${VariantName} id=${stray} /> is not on this order.<//>`}
    <form class="stack" onSubmit=${submitted(review)}>
      <ul class="list" aria-label="Lines">
        ${order.lines.map(
          (line) => html`
          <${Line} key=${line.po_line_id} line=${line} entry=${open ? entryOf(line) : undefined}
            onChange=${(/** @type {Partial<Entry>} */ changed) => edit(line.po_line_id, () => changed)} />`,
        )}
      </ul>
      ${
        open &&
        html`
        <section class="card stack">
          ${
            can("move") &&
            html`
            <div class="fields"><${PlaceFields} ...${dock.values} onChange=${dock.set} /></div>
            <${Check} label="Hold for inspection" ...${dock.field("inspect")} />`
          }
          <${Failure} of=${action} />
          <${Button} kind="primary" busy=${action.busy} disabled=${lines.length === 0}>Review<//>
        </section>`
      }
    </form>`;
}

/** @param {{ line: Schemas["PurchaseOrderLine"], entry?: Entry, onChange: (changed: Partial<Entry>) => void }} props */
function Line({ line, entry, onChange }) {
  const { uom } = line.qty;
  const excess = line.received_qty + Number(entry?.qty ?? 0) - line.qty.qty;
  const field = (/** @type {keyof Entry} */ name) => ({
    value: entry?.[name],
    onChange: (/** @type {string} */ value) => onChange({ [name]: value }),
  });
  return html`
    <li class="inset columns snug">
      <div>
        <strong><${VariantName} id=${line.variant_id} /></strong>
        <p class="muted">
          ${quantity(line.qty.qty, uom)} ordered · ${quantity(line.received_qty, uom)} received · ${quantity(line.remaining_qty, uom)} remaining
          ${can("cost") && line.unit_cost_minor !== undefined && ` · cost ${money(line.unit_cost_minor)} each`}
        </p>
        ${excess > 0 && html`<${Badge} tone="red">${quantity(excess, uom)} over what was ordered<//>`}
      </div>
      ${
        entry &&
        html`
        <div class="fields">
          <${Amount} label="Receive" unit=${uom} ...${field("qty")} />
          <${Amount} label="Reject" unit=${uom} ...${field("rejected")} />
          ${Number(entry.rejected) > 0 && html`<${Select} label="Rejected as" choices=${REJECTION_REASONS} ...${field("reason")} />`}
        </div>`
      }
    </li>`;
}
