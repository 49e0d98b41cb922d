import { useState } from "preact/hooks";
import { Banner, Failure } from "../../components/Banner.js";
import { Button } from "../../components/Button.js";
import { Figures } from "../../components/Facts.js";
import { Loaded } from "../../components/Loaded.js";
import { Progress } from "../../components/Progress.js";
import { Table } from "../../components/Table.js";
import { randomKey, useAction } from "../../lib/action.js";
import { fileAddress, post } from "../../lib/api.js";
import { count } from "../../lib/format.js";
import { useLoad } from "../../lib/loading.js";
import { html, link } from "../../lib/ui.js";
import { follow, readReport, upload } from "./jobs.js";
import { Mapping } from "./Mapping.js";

const SHOWN_REJECTIONS = 50;

/** @typedef {import("./jobs.js").Job} Job */

export function Import() {
  const [file, setFile] = useState(/** @type {File | undefined} */ (undefined));
  const [state, setState] = useState(
    /** @type {{ shown?: Job, step?: { what: string, done?: number, total?: number }, error?: Error }} */ ({}),
  );
  const [edited, setEdited] = useState(false);
  const action = useAction();
  const job = state.shown?.job;

  /** Validation changes nothing, so each choice of columns is simply a new job. @type {(chosen: File, hints?: import("./Mapping.js").Hints) => Promise<void>} */
  async function check(chosen, hints) {
    setFile(chosen);
    setEdited(false);
    setState({ step: { what: "Sending" } });
    try {
      const made = await post("/ipm/bulk/import/create", {
        kind: "catalog",
        ...hints,
        reason: `Import of ${chosen.name}`,
        idempotency_key: randomKey(),
      });
      await upload(made.upload_url ?? "", chosen, (done) =>
        setState({ step: { what: "Sending", done, total: chosen.size } }),
      );
      const started = await post("/ipm/bulk/import/continue", { job_id: made.job_id });
      setState({
        shown: await follow(started, ({ job: { counts } }) =>
          setState({ step: { what: "Checking", done: counts.valid + counts.rejected, total: counts.rows } }),
        ),
      });
    } catch (error) {
      setState({ error: /** @type {Error} */ (error) });
    }
  }

  /** @param {Job} shown */
  const commit = (shown) =>
    action.run(
      async () => {
        const started = await post("/ipm/bulk/import/commit", { job_id: shown.job_id });
        const ended = await follow(started, ({ job: { counts } }) =>
          setState({
            shown,
            step: { what: "Importing", done: counts.applied + counts.unchanged, total: counts.valid },
          }),
        ).finally(() => setState({ shown }));
        if (ended.job.error) {
          throw new Error(ended.job.error);
        }
        setState({ shown: ended });
        return `Imported ${count(ended.job.counts.applied, "product")}.`;
      },
      {
        verb: "Import",
        preview: `${count(shown.job.counts.would_apply, "product")} will be created or changed.`,
        warning: shown.job.counts.rejected > 0 && `${count(shown.job.counts.rejected, "row")} will be left out.`,
      },
    );

  return html`
    <section class="card stack">
      <label class="field">
        <span>A CSV, TSV, Excel or NDJSON file, with a SKU and a name for each product</span>
        <input type="file" accept=".csv,.tsv,.txt,.xlsx,.ndjson,.jsonl" disabled=${state.step !== undefined}
          onClick=${(/** @type {{ currentTarget: HTMLInputElement }} */ event) => (event.currentTarget.value = "")}
          onChange=${(/** @type {{ currentTarget: HTMLInputElement }} */ event) => event.currentTarget.files?.[0] && check(event.currentTarget.files[0])} />
      </label>
      ${state.step && html`<${Progress} ...${state.step} />`}
      <${Failure} of=${state} />
      ${job?.error && html`<${Banner} tone="red">${job.error}<//>`}
    </section>
    ${
      file &&
      job &&
      job.status !== "completed" &&
      !state.step &&
      html`
      <${Mapping} key=${job.job_id} job=${job} onEdit=${() => setEdited(true)} onCheck=${(/** @type {import("./Mapping.js").Hints} */ hints) => check(file, hints)} />`
    }
    ${
      state.shown?.report_url &&
      !edited &&
      html`
      <${Outcome} shown=${state.shown}>
        <${Failure} of=${action} />
        ${
          job?.status === "completed"
            ? html`<a class="button primary" href=${link("catalog", "publish")}>Go on to publish</a>`
            : html`<${Button} kind="primary" busy=${action.busy} disabled=${!job?.counts.would_apply} onClick=${() => state.shown && commit(state.shown)}>Review<//>`
        }
      <//>`
    }`;
}

/** @param {{ shown: Job, children: Children }} props */
function Outcome({ shown, children }) {
  const { counts, status, job_id } = shown.job;
  const report = shown.report_url ?? "";
  const rejections = useLoad(
    async () => (counts.rejected ? readReport(report, SHOWN_REJECTIONS) : []),
    [job_id, status],
  );
  const changed = status === "completed" ? counts.applied : counts.would_apply;
  return html`
    <section class="card stack" aria-label="Result">
      <h2>${status === "completed" ? "Imported" : "Checked. Nothing has changed yet."}</h2>
      <${Figures} of=${[
        ["Rows", counts.rows],
        [status === "completed" ? "Applied" : "To apply", changed],
        ["Unchanged", counts.valid - changed],
        ["Rejected", counts.rejected],
      ]} />
      ${
        counts.rejected > 0 &&
        html`
        <${Loaded} state=${rejections} what="the report">${() => html`<${Table} label="Rejected rows" columns=${["Row", "Column", "Value", "Why"]} rows=${rejections.data} />`}<//>
        <a class="button" href=${fileAddress(report)} download="rejected-rows.csv">Download the report</a>`
      }
      ${children}
    </section>`;
}
