import { useState } from "preact/hooks";
import { Failure } from "../../components/Banner.js";
import { Basket, linesOf } from "../../components/Basket.js";
import { Button } from "../../components/Button.js";
import { Field, Select } from "../../components/Field.js";
import { Lines } from "../../components/Lines.js";
import { FacilityName } from "../../components/Names.js";
import { FROM_CONSOLE, POLICIES, useAction } from "../../lib/action.js";
import { submitted, useForm } from "../../lib/form.js";
import { label } from "../../lib/format.js";
import { useLoad } from "../../lib/loading.js";
import { facilities } from "../../lib/lookups.js";
import { here } from "../../lib/session.js";
import { go, html } from "../../lib/ui.js";

export function NewTransfer() {
  const [picked, setPicked] = useState(/** @type {import("../../components/Basket.js").Picked[]} */ ([]));
  const known = useLoad(facilities, []);
  const form = useForm({ way: "out", other: "", reason: "" });
  const action = useAction();
  const { way, other, reason } = form.values;
  const [source, destination] = way === "out" ? [here(), other] : [other, here()];
  const others = (known.data ?? []).filter((one) => one.logical_guid !== here() && one.status === "active");
  const lines = linesOf(picked);

  const review = () =>
    action.run(
      async (send) => {
        const transfer = {
          request_context: {},
          source_logical_guid: source,
          dest_logical_guid: destination,
          lines,
          policy_refs: POLICIES,
        };
        const made = await send("/ics/transfer/request/create", {
          transfer,
          reason: reason || "Transfer request",
          source_refs: FROM_CONSOLE,
        });
        go("transfers", "one", made.transfer.transfer_id);
        return "The transfer was requested.";
      },
      {
        verb: "Request transfer",
        preview: html`<p><${FacilityName} id=${source} /> → <${FacilityName} id=${destination} /></p><${Lines} of=${lines} />`,
      },
    );

  return html`
    <${Basket} picked=${picked} setPicked=${setPicked} form="transfer" />
    <form id="transfer" class="card stack" onSubmit=${submitted(review)}>
      <div class="fields">
        <${Select} label="Direction" choices=${[
          ["out", "Send to"],
          ["in", "Request from"],
        ]} ...${form.field("way")} />
        <${Select} label="Facility" required choices=${[["", "Choose…"], ...others.map((one) => [one.logical_guid, label(one)])]} ...${form.field("other")} />
      </div>
      <${Field} label="Reason" ...${form.field("reason")} />
      <${Failure} of=${known} />
      <${Failure} of=${action} />
      <${Button} kind="primary" busy=${action.busy} disabled=${lines.length === 0}>Review<//>
    </form>`;
}
