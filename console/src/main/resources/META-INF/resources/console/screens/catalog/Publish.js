import { useState } from "preact/hooks";
import { Failure } from "../../components/Banner.js";
import { Button } from "../../components/Button.js";
import { Figures } from "../../components/Facts.js";
import { Field, Select } from "../../components/Field.js";
import { Progress } from "../../components/Progress.js";
import { useAction } from "../../lib/action.js";
import { drain, post } from "../../lib/api.js";
import { submitted, useForm } from "../../lib/form.js";
import { count, words } from "../../lib/format.js";
import { useLoad } from "../../lib/loading.js";
import { html } from "../../lib/ui.js";

/** @typedef {{ counts: Schemas["PublishRunCounts"], selected: number }} Tally */

/**
 * Starts a run and steps it to its end.
 * @param {Send} send
 * @param {Posted<"/pmc/publish/run/start">} request
 * @param {(tally: Tally) => void} [onStep]
 */
export async function publish(send, request, onStep) {
  const started = await send("/pmc/publish/run/start", request);
  /** @type {{ status: string, revision: unknown, counts: Schemas["PublishRunCounts"] }} */
  let run = started;
  while (run.status === "running") {
    run = await send("/pmc/publish/run/step", { run_id: started.run_id, expected_revision: run.revision, limit: 128 });
    onStep?.({ counts: run.counts, selected: started.variants_selected });
  }
  const skipped = Object.keys(run.counts.skipped_reasons).map((reason) => words(reason).toLowerCase());
  return `Published ${count(run.counts.publish_ok, "product")}.${skipped.length ? ` Skipped ${run.counts.publish_skipped}: ${skipped.join(", ")}.` : ""}`;
}

export function Publish() {
  const active = useLoad(
    () => drain((next_token) => post("/ofm/sales-channel/list", { status: "active", limit: 256, next_token })),
    [],
  );
  const channels = active.data ?? [];
  const form = useForm({ channel: "", reason: "" });
  const [tally, setTally] = useState(/** @type {Tally | undefined} */ (undefined));
  const action = useAction();
  const { channel, reason } = form.values;

  const review = () =>
    action.run((send) => publish(send, { confirm_all: true, channel_code: channel || undefined, reason }, setTally), {
      verb: "Publish",
      preview: `Every product that is for sale gets a new revision on ${channel || "every active channel"}, and that goes online.`,
    });

  return html`
    <form class="card stack" onSubmit=${submitted(review)}>
      <p>Shops see a change to the catalog only once it is published. Keep this page open until it has finished.</p>
      <div class="fields">
        <${Select} label="Channel" choices=${[["", "All active"], ...[...new Set(channels.map((one) => one.channel_code))].map((code) => [code, code])]} ...${form.field("channel")} />
        <${Field} label="Reason" required ...${form.field("reason")} />
      </div>
      ${action.busy && html`<${Progress} what="Publishing" done=${tally?.counts.variants_processed} total=${tally?.selected} />`}
      ${
        tally &&
        html`
        <${Figures} of=${[["Published", tally.counts.publish_ok], ...Object.entries(tally.counts.skipped_reasons).map(([why, number]) => [words(why), number])]} />`
      }
      <${Failure} of=${action.error ? action : active} />
      <${Button} kind="primary" busy=${action.busy}>Review<//>
    </form>`;
}
