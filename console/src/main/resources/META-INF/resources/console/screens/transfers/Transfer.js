import { Reason, Status } from "../../components/Badge.js";
import { Failure } from "../../components/Banner.js";
import { Button } from "../../components/Button.js";
import { Heading } from "../../components/Heading.js";
import { Lines } from "../../components/Lines.js";
import { Item, List } from "../../components/List.js";
import { Loaded } from "../../components/Loaded.js";
import { FacilityName, VariantName } from "../../components/Names.js";
import { Table } from "../../components/Table.js";
import { Thread } from "../../components/Thread.js";
import { FROM_CONSOLE, useAction } from "../../lib/action.js";
import { drain, post } from "../../lib/api.js";
import { count, moment, quantity, total, words } from "../../lib/format.js";
import { useLoad } from "../../lib/loading.js";
import { can, here } from "../../lib/session.js";
import { html, link } from "../../lib/ui.js";
import { Arrival } from "./Arrival.js";
import { Dispatch } from "./Dispatch.js";

const STAGES = /** @type {const} */ (["requested", "approved", "shipped", "received"]);

/** @param {{ id: string }} props */
export function Transfer({ id }) {
  const found = useLoad(async () => (await post("/ics/transfer/request/get", { transfer_id: id })).transfer, [id]);
  const shipments = useLoad(
    () => drain((next_token) => post("/ics/transfer/shipment/list", { transfer_id: id, limit: 64, next_token })),
    [id],
  );
  return html`
    <${Heading} title="Transfer" back=${link("transfers", found.data?.source_logical_guid === here() ? "outbound" : "inbound")}>
      ${found.data && html`<${Status} status=${found.data.status} />`}
    <//>
    <${Loaded} state=${found} what="the transfer">
      ${(/** @type {Schemas["TransferRecord"]} */ transfer) => html`
        <${Overview} transfer=${transfer} />
        ${
          shipments.data?.length !== 0 &&
          html`
          <h2>Shipments</h2>
          <${List} pages=${shipments} what="shipments" empty="">${(/** @type {Schemas["TransferShipmentRecord"]} */ shipment) => html`<${Shipment} shipment=${shipment} />`}<//>`
        }
        ${
          can("move") &&
          transfer.source_logical_guid === here() &&
          ["approved", "partially_shipped"].includes(transfer.status) &&
          html`<${Dispatch} key=${transfer.revision} transfer=${transfer} />`
        }
        ${
          can("move") &&
          transfer.dest_logical_guid === here() &&
          shipments.data
            ?.filter((shipment) => shipment.status === "shipped")
            .map((shipment) => html`<${Arrival} key=${shipment.shipment_id} shipment=${shipment} />`)
        }`}
    <//>`;
}

/** @param {{ transfer: Schemas["TransferRecord"] }} props */
function Overview({ transfer }) {
  const action = useAction();
  const { status, lines } = transfer;
  const route = html`<${FacilityName} id=${transfer.source_logical_guid} /> → <${FacilityName} id=${transfer.dest_logical_guid} />`;

  /** @type {(step: "submit" | "approve" | "cancel", verb: string, done: string) => Children} */
  const button = (step, verb, done) => {
    const request = {
      transfer_id: transfer.transfer_id,
      expected_revision: transfer.revision,
      cancel_remainder: true,
      reason: verb,
      source_refs: FROM_CONSOLE,
    };
    const decide = () =>
      action.run((send) => send(`/ics/transfer/request/${step}`, request).then(() => done), {
        verb,
        danger: step === "cancel",
        preview: html`<p>${route}</p><${Lines} of=${lines} />`,
      });
    return html`<${Button} kind=${step === "cancel" ? "" : "primary"} disabled=${action.busy} onClick=${decide}>${verb}<//>`;
  };

  const buttons = [
    status === "requested" && can("approve") && button("submit", "Submit for approval", "The transfer was submitted."),
    status === "submitted" && can("approve") && button("approve", "Approve", "The transfer was approved."),
    ["requested", "submitted", "approved", "partially_shipped"].includes(status) &&
      (can("approve") || can("move")) &&
      button("cancel", status === "partially_shipped" ? "Cancel the rest" : "Cancel transfer", "It was cancelled."),
  ].filter(Boolean);

  return html`
    <section class="card stack">
      <h2>${route}</h2>
      <ol class="timeline" aria-label="Progress">
        ${STAGES.map((stage) => {
          const at = transfer[`${stage}_at`];
          return html`<li class=${at ? "done" : ""}><strong>${words(stage)}</strong><div>${at ? moment(at) : "Not yet"}</div></li>`;
        })}
      </ol>
      <${Table} label="Lines" columns=${["Product", "Asked", "Shipped", "Received"]} rows=${lines.map((line) => [
        html`<${VariantName} id=${line.variant_id} />`,
        ...[line.qty.qty, line.shipped_qty, line.received_qty].map((amount) => quantity(amount, line.qty.uom)),
      ])} />
      <${Failure} of=${action} />
      ${buttons.length > 0 && html`<div class="fields">${buttons}</div>`}
    </section>`;
}

/** @param {{ shipment: Schemas["TransferShipmentRecord"] }} props */
const Shipment = ({ shipment }) => html`
  <${Item} title=${`Shipped ${moment(shipment.shipped_at)}`} end=${html`<${Status} status=${shipment.status} />`}
    detail=${`${total(shipment.lines.map((line) => line.qty))}${shipment.exceptions.length ? ` · ${count(shipment.exceptions.length, "exception")}` : ""}`}>
    <${Lines} of=${shipment.lines} />
    ${shipment.exceptions.map(
      (exception) => html`
      <p><${Reason} code=${exception.reason_code} /> ${quantity(exception.qty.qty, exception.qty.uom)} × <${VariantName} id=${exception.variant_id} /></p>`,
    )}
    <${Thread} on=${{ target_type: "transfer_shipment", target_id: shipment.shipment_id }} />
  <//>`;
