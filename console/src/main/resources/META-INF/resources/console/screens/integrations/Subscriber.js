import { useState } from "preact/hooks";
import { Status } from "../../components/Badge.js";
import { Banner, Failure } from "../../components/Banner.js";
import { Button } from "../../components/Button.js";
import { Facts, Figures } from "../../components/Facts.js";
import { Field, Select } from "../../components/Field.js";
import { Heading } from "../../components/Heading.js";
import { Loaded } from "../../components/Loaded.js";
import { useAction } from "../../lib/action.js";
import { submitted, useForm } from "../../lib/form.js";
import { ago, count } from "../../lib/format.js";
import { useLoad } from "../../lib/loading.js";
import { can } from "../../lib/session.js";
import { html, link } from "../../lib/ui.js";
import { Attempts } from "./Attempts.js";
import { Secret } from "./Secret.js";
import { kindOf, subscribers } from "./subscribers.js";

/** @typedef {{ one: import("./subscribers.js").Subscriber }} Props */

/** @param {{ id: string }} props */
export function Subscriber({ id }) {
  const found = useLoad(
    async () =>
      (await subscribers()).find((one) => one.id === id) ??
      Promise.reject(new Error("There is no such webhook or queue.")),
    [id],
  );
  return html`
    <${Heading} title=${found.data ? found.data.caption || kindOf(found.data) : "Integration"} back=${link("integrations")}>
      ${found.data && html`<${Status} status=${found.data.status} />`}
    <//>
    <${Loaded} state=${found} what="its health">
      ${(/** @type {Props["one"]} */ one) => html`
        <div class="columns">
          <${Health} one=${one} />
          ${can("integrate") && one.status !== "revoked" && html`<${Controls} one=${one} />`}
        </div>
        <${Attempts} one=${one} />`}
    <//>`;
}

/** @param {Props} props */
const Health = ({ one }) => html`
  <section class="card stack" aria-label="Health">
    ${one.consecutive_failures > 0 && html`<${Banner} tone="red">${count(one.consecutive_failures, "failure")} in a row. The last: ${one.last_error}<//>`}
    <${Figures} of=${[
      ["Backlog", one.backlog],
      ["Retrying", one.retrying],
      ["Given up", one.exhausted],
    ]} />
    <${Facts} of=${[
      [kindOf(one), one.address],
      ["Gets", one.filters.map((filter) => Object.values(filter).join(" and ")).join(", or ") || "Every event"],
      ["Last delivered", one.last_success_at && ago(one.last_success_at)],
      ["Why it is " + one.status, one.status === "active" ? undefined : one.status_reason],
      "secret_last4" in one && ["Secret", `ends in ${one.secret_last4}`],
    ]} />
  </section>`;

/** @param {Props} props */
function Controls({ one }) {
  const [secret, setSecret] = useState(/** @type {string | undefined} */ (undefined));
  const range = useForm({ which: "failed", since: "" });
  const action = useAction();
  const name = { ...one.name, expected_revision: one.revision };
  const paused = one.status === "paused";

  const test = () =>
    action.run(async (send) => {
      const { delivered, attempt } = await send(`${one.base}/test`, one.name);
      return delivered
        ? `The test was delivered in ${attempt?.duration_ms} ms.`
        : Promise.reject(new Error(`The test was not delivered: ${attempt?.error ?? "there has been no answer yet"}`));
    });

  const toggle = () =>
    action.run(
      (send) =>
        send(`${one.base}/status/set`, {
          ...name,
          status: paused ? "active" : "paused",
          reason: "Set from the console",
        }).then(() => (paused ? "It is active again." : "It is paused.")),
      paused ? undefined : { verb: "Pause", preview: "Events wait, and are delivered in order once it is resumed." },
    );

  const rotate = () =>
    action.run(
      (send) =>
        send("/ipm/webhook/secret/rotate", { ...name, reason: "Rotated from the console" }).then(
          (rotated) => (setSecret(rotated.signing_secret), "The secret was rotated."),
        ),
      {
        verb: "Rotate secret",
        danger: true,
        preview:
          "signature_scheme" in one && one.signature_scheme === "standard"
            ? "Messages are signed with both secrets for 24 hours."
            : "The old secret stops at once.",
      },
    );

  const replay = () =>
    action.run(
      async (send) => {
        const which =
          range.values.which === "failed"
            ? { failed_only: true }
            : { from_utc: new Date(range.values.since).toISOString() };
        const { delivered, failed, pending } = await send(`${one.base}/replay`, {
          ...one.name,
          ...which,
          reason: "Replayed from the console",
        });
        return `Replayed: ${delivered} delivered, ${failed} failed, ${pending} still to go.`;
      },
      { verb: "Replay", preview: "The receiver gets those events again, marked as a replay." },
    );

  return html`
    <section class="card stack" aria-label="Controls">
      <div class="fields">
        <${Button} disabled=${action.busy} onClick=${test}>Send a test<//>
        ${one.status !== "pending_verification" && html`<${Button} disabled=${action.busy} onClick=${toggle}>${paused ? "Resume" : "Pause"}<//>`}
        ${"secret_last4" in one && html`<${Button} disabled=${action.busy} onClick=${rotate}>Rotate secret<//>`}
      </div>
      <${Secret} secret=${secret} />
      <form class="fields" onSubmit=${submitted(replay)}>
        <${Select} label="Send again" choices=${[
          ["failed", "What was given up"],
          ["since", "All since a time"],
        ]} ...${range.field("which")} />
        ${range.values.which === "since" && html`<${Field} label="Since" type="datetime-local" required ...${range.field("since")} />`}
        <${Button} busy=${action.busy}>Replay<//>
      </form>
      <${Failure} of=${action} />
    </section>`;
}
