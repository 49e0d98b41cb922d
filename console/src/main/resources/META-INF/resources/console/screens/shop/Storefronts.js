import { useState } from "preact/hooks";
import { Failure } from "../../components/Banner.js";
import { Button } from "../../components/Button.js";
import { Field, Select } from "../../components/Field.js";
import { Item, List } from "../../components/List.js";
import { useAction } from "../../lib/action.js";
import { post } from "../../lib/api.js";
import { submitted, useForm } from "../../lib/form.js";
import { usePages } from "../../lib/loading.js";
import { html, link } from "../../lib/ui.js";
import { Secret } from "../integrations/Secret.js";
import { Domains } from "./Domains.js";

/** @type {Record<string, Posted<"/sfm/webhook/create">["events"]>} */
const EVENTS = {
  "All order events": ["order.created", "order.status_updated", "order.paid"],
  "New orders": ["order.created"],
  "Paid orders": ["order.paid"],
  "The contact form": ["form.submit"],
  Publishing: ["site.complete", "site.revision_complete"],
};

export function Storefronts() {
  return html`
    <${List} pages=${usePages((next_token) => post("/sfm/storefront/list", { next_token }), [])} what="shops" empty="This org has no online shop.">
      ${(/** @type {Schemas["ShopOverview"]} */ shop) => html`
        <${Item} title=${shop.name} detail=${shop.public_url ?? "Not published yet"}>
          <div class="fields">
            ${shop.public_url && html`<a class="button" href=${shop.public_url} target="_blank">Open the shop</a>`}
            <a class="button" href=${shop.preview_url} target="_blank">Preview the draft</a>
          </div>
          ${shop.public_url && html`<${Domains} id=${shop.storefront_id} />`}
          <${NewWebhook} id=${shop.storefront_id} />
        <//>`}
    <//>`;
}

/** @param {{ id: string }} props */
function NewWebhook({ id }) {
  const form = useForm({ url: "", events: Object.keys(EVENTS)[0] });
  const [made, setMade] = useState(/** @type {Schemas["ShopWebhook"] | undefined} */ (undefined));
  const action = useAction();

  const create = () =>
    action.run(async (send) => {
      setMade(
        await send("/sfm/webhook/create", {
          storefront_id: id,
          target_url: form.values.url,
          events: EVENTS[form.values.events],
        }),
      );
      form.set({ url: "" });
      return "The webhook is active.";
    });

  return html`
    <h2>Webhooks</h2>
    ${made && html`<${Secret} secret=${made.signing_secret} /><a class="button" href=${link("integrations", "one", made.webhook.webhook_id)}>Test it, or see its deliveries</a>`}
    <form class="stack" onSubmit=${submitted(create)}>
      <div class="fields">
        <${Field} label="Webhook address" type="url" placeholder="https://" required ...${form.field("url")} />
        <${Select} label="Tell it of" choices=${Object.keys(EVENTS).map((name) => [name, name])} ...${form.field("events")} />
      </div>
      <${Failure} of=${action} />
      <${Button} busy=${action.busy}>Add webhook<//>
    </form>`;
}
