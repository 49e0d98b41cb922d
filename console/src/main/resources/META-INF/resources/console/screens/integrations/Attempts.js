import { useState } from "preact/hooks";
import { Status } from "../../components/Badge.js";
import { Chart } from "../../components/Chart.js";
import { Check } from "../../components/Field.js";
import { Item, List } from "../../components/List.js";
import { Loaded } from "../../components/Loaded.js";
import { post } from "../../lib/api.js";
import { count, moment, words } from "../../lib/format.js";
import { useLoad, usePages } from "../../lib/loading.js";
import { html } from "../../lib/ui.js";
import { Payload } from "./Payload.js";

const BARS = 24;

/** @param {{ one: import("./subscribers.js").Subscriber }} props */
export function Attempts({ one }) {
  const [failedOnly, setFailedOnly] = useState(false);
  const recent =
    useLoad(() => post(`${one.base}/attempt/list`, { ...one.name, limit: 256 }), [one.id]).data?.items ?? [];
  const attempts = usePages(
    (next_token) => post(`${one.base}/attempt/list`, { ...one.name, failed_only: failedOnly, limit: 15, next_token }),
    [one.id, failedOnly],
  );
  return html`
    ${recent.length > 0 && html`<section class="card stack tight"><h2>The last ${count(recent.length, "attempt")}</h2><${Deliveries} attempts=${recent} /></section>`}
    <div class="row"><h2 class="grow">Attempts</h2><${Check} label="Only failures" value=${failedOnly} onChange=${setFailedOnly} /></div>
    <${List} pages=${attempts} what="attempts" empty=${failedOnly ? "No attempt has failed." : "Nothing has been sent yet."}>
      ${(/** @type {Schemas["Attempt"]} */ attempt) => html`<${Attempt} key=${attempt.delivery_id + attempt.attempt} attempt=${attempt} />`}
    <//>`;
}

/** @param {{ attempts: Schemas["Attempt"][] }} props */
function Deliveries({ attempts }) {
  const secondsOf = (/** @type {Schemas["Attempt"]} */ attempt) => Math.floor(Date.parse(attempt.attempted_at) / 1000);
  const last = Math.max(...attempts.map(secondsOf));
  const width = Math.ceil((last - Math.min(...attempts.map(secondsOf)) + 1) / BARS);
  const times = Array.from({ length: BARS }, (_, bar) => last - (BARS - 1 - bar) * width);
  /** @param {boolean} delivered */
  const counts = (delivered) =>
    times.map(
      (end) =>
        attempts.filter((one) => one.delivered === delivered && secondsOf(one) <= end && secondsOf(one) > end - width)
          .length,
    );
  const failures = attempts.filter((attempt) => !attempt.delivered).length;
  return html`
    <${Chart} bars label=${`Deliveries over time: ${attempts.length - failures} delivered, ${failures} failed`} times=${times}
      series=${[
        { name: "Delivered", tone: "green", values: counts(true) },
        { name: "Failed", tone: "red", values: counts(false) },
      ]} />`;
}

/** @param {{ attempt: Schemas["Attempt"] }} props */
function Attempt({ attempt }) {
  const [opened, setOpened] = useState(false);
  const { sequence } = attempt;
  const payload = useLoad(
    async () =>
      opened && sequence
        ? (await post("/ipm/cdc/list", { after_sequence: sequence - 1, limit: 1 })).items[0]
        : undefined,
    [opened, sequence],
  );
  return html`
    <${Item} title=${sequence ? `Event ${sequence}` : words(attempt.delivery_reason)} onClick=${() => setOpened(true)}
      detail=${[moment(attempt.attempted_at), attempt.delivery_reason, `attempt ${attempt.attempt}`, `${attempt.duration_ms} ms`].join(" · ")}
      end=${html`<${Status} status=${attempt.delivered ? "delivered" : "failed"} />`}>
      <h3>Response</h3>
      <pre>${[attempt.http_status && `HTTP ${attempt.http_status}`, attempt.error, attempt.response_excerpt].filter(Boolean).join("\n") || "Accepted"}</pre>
      ${sequence && opened && html`<h3>Payload</h3><${Loaded} state=${payload} what="the event">${() => html`<${Payload} of=${payload.data} />`}<//>`}
    <//>`;
}
