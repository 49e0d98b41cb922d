import { useState } from "preact/hooks";
import { Banner, Failure } from "../../components/Banner.js";
import { Button } from "../../components/Button.js";
import { Facts } from "../../components/Facts.js";
import { Field } from "../../components/Field.js";
import { Empty, Loaded } from "../../components/Loaded.js";
import { useAction } from "../../lib/action.js";
import { orNothing, post } from "../../lib/api.js";
import { submitted, useForm } from "../../lib/form.js";
import { day, words } from "../../lib/format.js";
import { useLoad } from "../../lib/loading.js";
import { setSession } from "../../lib/session.js";
import { html } from "../../lib/ui.js";

/** @typedef {Schemas["AccountOverview"]} Overview */

export function Account() {
  const loaded = useLoad(async () => (await post("/sfm/account/get", {}).catch(orNothing)) ?? null, []);
  return html`
    <${Loaded} state=${loaded} what="the account">
      ${(/** @type {Overview | null} */ overview) =>
        overview
          ? html`<${Terms} ...${overview} /><${Keys} ...${overview} /><${Deletion} />`
          : html`<${Empty}>This org has no storefront account.<//>`}
    <//>`;
}

/** @param {Overview} props */
function Terms({ account, holder, terms_url }) {
  const action = useAction();
  const accept = () =>
    action.run((send) => send("/sfm/terms/accept", {}).then(() => "Your shops can now be published."), {
      verb: "Accept the terms",
      preview: `You accept them as ${holder.email}.`,
    });
  return html`
    <div class="card stack">
      <${Facts} of=${[
        ["Name", holder.display_name],
        ["Email", holder.email],
        ["Country", `${holder.country} · ${holder.currency} · ${holder.language}`],
        ["Made by", holder.source_agent],
        ["Plan", `${words(account.plan)}. The platform's operator can change it.`],
        ["Terms", account.tos_accepted_at && `Accepted ${day(account.tos_accepted_at)}`],
      ]} />
      ${!account.tos_accepted_at && html`<${Banner} tone="yellow">Accept the terms to publish. An account that has not done so is deleted after 90 days.<//>`}
      <${Failure} of=${action} />
      <div class="fields">
        ${terms_url && html`<a class="button" href=${terms_url} target="_blank">Read the terms</a>`}
        ${!account.tos_accepted_at && html`<${Button} kind="primary" busy=${action.busy} onClick=${accept}>Accept the terms<//>`}
      </div>
    </div>`;
}

/** @param {Overview} props */
function Keys({ keys }) {
  const form = useForm({ label: "" });
  const [made, setMade] = useState("");
  const action = useAction();

  const create = () =>
    action.run(async (send) => {
      setMade((await send("/sfm/key/create", form.values)).key);
      form.set({ label: "" });
      return "The key is ready.";
    });

  /** @param {Overview["keys"][number]["agent_key"]} key */
  const revoke = (key) =>
    action.run((send) => send("/sfm/key/revoke", { key_id: key.key_id }).then(() => "The key is revoked."), {
      verb: "Revoke the key",
      preview: `Whatever uses ${key.prefix}… will stop working.`,
      danger: true,
    });

  return html`
    <form class="card stack" onSubmit=${submitted(create)}>
      <h2>Keys for agents</h2>
      ${keys.map(
        ({ agent_key, label }) => html`
        <div class="row single">
          <div class="grow"><strong>${label ?? "Unnamed"}</strong><div class="muted">${agent_key.prefix}… · ${agent_key.scopes.join(", ")}</div></div>
          <${Button} disabled=${action.busy} onClick=${() => revoke(agent_key)}>Revoke<//>
        </div>`,
      )}
      ${made && html`<${Banner} tone="yellow"><p>Copy this key now. It is not shown again.</p><pre>${made}</pre><//>`}
      <${Field} label="Name of a new key" maxlength="100" required ...${form.field("label")} />
      <${Failure} of=${action} />
      <${Button} busy=${action.busy}>Create key<//>
    </form>`;
}

function Deletion() {
  const form = useForm({ confirm_email: "" });
  const action = useAction();
  const remove = () =>
    action.run(
      async (send) => {
        await send("/sfm/account/delete", form.values);
        setSession({ notice: "The account has been deleted." });
        return "The account has been deleted.";
      },
      {
        verb: "Delete the account",
        preview: "Its shops, orders, customers and your own details will be gone for good.",
        danger: true,
      },
    );
  return html`
    <form class="card stack" onSubmit=${submitted(remove)}>
      <h2>Delete the account</h2>
      <${Field} label="Type its email address" type="email" required ...${form.field("confirm_email")} />
      <${Failure} of=${action} />
      <${Button} busy=${action.busy}>Delete for good<//>
    </form>`;
}
