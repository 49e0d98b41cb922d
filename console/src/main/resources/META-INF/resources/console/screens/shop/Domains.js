import { Badge } from "../../components/Badge.js";
import { Failure } from "../../components/Banner.js";
import { Button } from "../../components/Button.js";
import { Field } from "../../components/Field.js";
import { Table } from "../../components/Table.js";
import { useAction } from "../../lib/action.js";
import { post } from "../../lib/api.js";
import { submitted, useForm } from "../../lib/form.js";
import { useLoad } from "../../lib/loading.js";
import { html } from "../../lib/ui.js";

/** @param {{ id: string }} props */
export function Domains({ id }) {
  const domains = useLoad(() => post("/sfm/domain/list", { storefront_id: id }), [id]);
  const form = useForm({ domain: "" });
  const action = useAction();

  const attach = () =>
    action.run(async (send) => {
      await send("/sfm/domain/attach", { storefront_id: id, domain: form.values.domain });
      form.set({ domain: "" });
      return "Now add its two DNS records.";
    });

  /** @param {Schemas["ShownDomain"]} shown */
  function one({ attachment, domain, instructions }) {
    const named = { domain_id: attachment.domain_id };
    const active = attachment.status === "active";
    const verify = () => action.run((send) => send("/sfm/domain/verify", named).then(() => `${domain} is verified.`));
    const remove = () =>
      action.run((send) => send("/sfm/domain/remove", named).then(() => `${domain} is removed.`), {
        verb: "Remove the domain",
        preview: `${domain} will no longer show the shop.`,
        danger: true,
      });
    return html`
      <div class="row"><strong class="grow">${domain}</strong><${Badge} tone=${active ? "green" : "yellow"}>${active ? "Verified" : "Waiting for DNS"}<//></div>
      <${Table} label="DNS records" columns=${["Type", "Name", "Value"]} rows=${instructions.map((record) => [record.type, record.name, record.value])} />
      <div class="fields">
        ${!active && html`<${Button} disabled=${action.busy} onClick=${verify}>Check DNS<//>`}
        <${Button} disabled=${action.busy} onClick=${remove}>Remove<//>
      </div>`;
  }

  return html`
    <h2>Your own domains</h2>
    ${domains.data?.items.map(one)}
    <form class="stack" onSubmit=${submitted(attach)}>
      <${Field} label="Domain" placeholder="shop.example.com" required ...${form.field("domain")} />
      <${Failure} of=${action.error ? action : domains} />
      <${Button} busy=${action.busy}>Attach domain<//>
    </form>`;
}
