import { useState } from "preact/hooks";
import { Banner, Failure } from "../../components/Banner.js";
import { Button } from "../../components/Button.js";
import { Amount, Notes } from "../../components/Field.js";
import { Finder } from "../../components/Finder.js";
import { Lines } from "../../components/Lines.js";
import { VariantName } from "../../components/Names.js";
import { PlaceFields } from "../../components/PlaceFields.js";
import { FROM_CONSOLE, useAction } from "../../lib/action.js";
import { submitted, useForm } from "../../lib/form.js";
import { moment, quantity, total } from "../../lib/format.js";
import { html } from "../../lib/ui.js";

/**
 * Receives a shipment. All of it is taken to have arrived until the first scan, from which on it is counted.
 * @param {{ shipment: Schemas["TransferShipmentRecord"] }} props
 */
export function Arrival({ shipment }) {
  const [count, setCount] = useState({
    scanning: false,
    arrived: Object.fromEntries(shipment.lines.map((line) => [line.variant_id, String(line.qty.qty)])),
  });
  const [stray, setStray] = useState("");
  const damage = useForm(Object.fromEntries(shipment.lines.map((line) => [line.variant_id, ""])));
  const form = useForm({ zone: "", bin: "", note: "" });
  const action = useAction();
  const found = shipment.lines.map((line) => ({
    line,
    qty: Number(count.arrived[line.variant_id] ?? 0),
    damaged: Number(damage.values[line.variant_id]),
  }));

  /** @param {string} id */
  function scanned(id) {
    const expected = shipment.lines.some((line) => line.variant_id === id);
    setStray(expected ? "" : id);
    return (
      expected &&
      setCount(({ scanning, arrived }) => ({
        scanning: true,
        arrived: { ...(scanning ? arrived : {}), [id]: String((scanning ? Number(arrived[id] ?? 0) : 0) + 1) },
      }))
    );
  }

  /** @param {Send} send */
  async function receive(send) {
    const { zone, bin, note } = form.values;
    // The note goes first, since this form is gone once the shipment has been received.
    await (note &&
      send("/ics/comment", {
        target_type: "transfer_shipment",
        target_id: shipment.shipment_id,
        body: note,
        hashtags: ["discrepancy"],
      }));
    await send("/ics/transfer/shipment/receive", {
      shipment_id: shipment.shipment_id,
      expected_revision: shipment.revision,
      received_lines: found.map(({ line, qty, damaged }) => ({
        line_id: line.line_id,
        qty: { qty },
        damaged_qty: { qty: damaged },
      })),
      receiving_zone_code: zone || undefined,
      receiving_bin_code: bin || undefined,
      reason: note || "Transfer received",
      source_refs: FROM_CONSOLE,
    });
    return `Received ${total(found.map(({ line, qty }) => ({ ...line.qty, qty })))}.`;
  }

  /** @param {(typeof found)[number]} one */
  const exceptions = ({ line, qty, damaged }) =>
    [
      qty < line.qty.qty && `${quantity(line.qty.qty - qty, line.qty.uom)} short`,
      damaged > 0 && `${quantity(damaged, line.qty.uom)} damaged`,
    ]
      .filter(Boolean)
      .join(", ");

  const review = () =>
    action.run(receive, {
      verb: "Receive shipment",
      preview: html`<${Lines} of=${found.map((one) => ({ ...one.line, qty: { ...one.line.qty, qty: one.qty }, remark: exceptions(one) }))} />`,
      warning:
        found.some(exceptions) &&
        "A shipment is received once. What is short is written off, and each exception gets a comment.",
    });

  return html`
    <section class="card stack">
      <h2>Receive what was shipped ${moment(shipment.shipped_at)}</h2>
      <${Finder} onFind=${scanned} continuous />
      ${stray && html`<${Banner} tone="yellow"><${VariantName} id=${stray} /> is not in this shipment. Note it below.<//>`}
      <form class="stack" onSubmit=${submitted(review)}>
        ${found.map(
          ({ line, qty }) => html`
          <div class="columns snug">
            <div><strong><${VariantName} id=${line.variant_id} /></strong><p class="muted">${quantity(line.qty.qty, line.qty.uom)} expected</p></div>
            <div class="fields">
              <${Amount} label="Arrived" unit=${line.qty.uom} max=${line.qty.qty} required value=${count.arrived[line.variant_id] ?? "0"}
                onChange=${(/** @type {string} */ typed) => setCount({ ...count, arrived: { ...count.arrived, [line.variant_id]: typed } })} />
              <${Amount} label="Damaged" unit=${line.qty.uom} max=${qty} ...${damage.field(line.variant_id)} />
            </div>
          </div>`,
        )}
        <div class="fields"><${PlaceFields} ...${form.values} onChange=${form.set} /></div>
        <${Notes} label="Wrong items, or anything else to follow up" ...${form.field("note")} />
        <${Failure} of=${action} />
        <${Button} kind="primary" busy=${action.busy}>Review<//>
      </form>
    </section>`;
}
