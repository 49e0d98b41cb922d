import { useState } from "preact/hooks";
import { Failure } from "../../components/Banner.js";
import { Button } from "../../components/Button.js";
import { Amount } from "../../components/Field.js";
import { Lines } from "../../components/Lines.js";
import { FacilityName, VariantName } from "../../components/Names.js";
import { useAction } from "../../lib/action.js";
import { post } from "../../lib/api.js";
import { submitted, useForm } from "../../lib/form.js";
import { total } from "../../lib/format.js";
import { useLoad } from "../../lib/loading.js";
import { html } from "../../lib/ui.js";

/**
 * Picks, packs and ships some or all of an approved transfer.
 * @param {{ transfer: Schemas["TransferRecord"] }} props
 */
export function Dispatch({ transfer }) {
  const open = transfer.lines
    .map((line) => ({ ...line, left: Number((line.qty.qty - line.shipped_qty).toFixed(6)) }))
    .filter((line) => line.left > 0);
  const form = useForm(Object.fromEntries(open.map((line) => [line.line_id, String(line.left)])));
  // Picks and packs are not on the transfer, but on the stock cards of its items.
  const steps = useLoad(async () => {
    const cards = await Promise.all(
      open.map(({ variant_id }) => post("/ics/stock/card/list", { variant_id, limit: 256 })),
    );
    return cards
      .flatMap((card) => card.ledger)
      .filter(
        (entry) =>
          entry.timestamp >= transfer.updated_at &&
          entry.source_refs.some((source) => source.id === transfer.transfer_id),
      )
      .map((entry) => entry.movement_type);
  }, []);
  const [marked, setMarked] = useState(/** @type {string[]} */ ([]));
  const taken = [...marked, ...(steps.data ?? [])];
  const done = { pick: taken.includes("pick"), pack: taken.includes("pack") };
  const action = useAction();
  const lines = open
    .map((line) => ({ variant_id: line.variant_id, qty: { ...line.qty, qty: Number(form.values[line.line_id]) } }))
    .filter((line) => line.qty.qty > 0);
  const amount = total(lines.map((line) => line.qty));
  const cause = { reason: "Transfer", source_refs: [{ kind: "transfer", id: transfer.transfer_id }] };

  /** @param {"pick" | "pack"} step */
  const mark = (step) =>
    action.run(async (send) => {
      await (step === "pick"
        ? send("/ics/pick/record", { pick: { lines }, ...cause })
        : send("/ics/pack/record", { pack: { lines }, ...cause }));
      setMarked([...marked, step]);
      return `${step === "pick" ? "Picked" : "Packed"} ${amount}.`;
    });

  const ship = () =>
    action.run(
      (send) =>
        send("/ics/transfer/shipment/record", {
          shipment: { transfer_id: transfer.transfer_id, lines },
          ...cause,
        }).then(() => `Shipped ${amount}.`),
      {
        verb: "Ship",
        preview: html`<p>To <${FacilityName} id=${transfer.dest_logical_guid} /></p><${Lines} of=${lines} />`,
      },
    );

  const idle = action.busy || lines.length === 0;
  return html`
    <form class="card stack" onSubmit=${submitted(ship)}>
      <h2>Send it</h2>
      ${open.map(
        (line) => html`
        <div class="row single">
          <strong class="grow"><${VariantName} id=${line.variant_id} /></strong>
          <div class="narrow"><${Amount} label="Send" unit=${line.qty.uom} max=${line.left} ...${form.field(line.line_id)} /></div>
        </div>`,
      )}
      <${Failure} of=${action.error ? action : steps} />
      <div class="fields">
        <${Button} icon=${done.pick ? "done" : undefined} disabled=${idle || !steps.data || done.pick} onClick=${() => mark("pick")}>Mark picked<//>
        <${Button} icon=${done.pack ? "done" : undefined} disabled=${idle || !steps.data || done.pack} onClick=${() => mark("pack")}>Mark packed<//>
        <${Button} kind="primary" busy=${action.busy} disabled=${idle}>Review<//>
      </div>
    </form>`;
}
