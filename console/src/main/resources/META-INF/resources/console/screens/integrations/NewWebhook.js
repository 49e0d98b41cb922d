import { useState } from "preact/hooks";
import { Failure } from "../../components/Banner.js";
import { Button } from "../../components/Button.js";
import { Field } from "../../components/Field.js";
import { useAction } from "../../lib/action.js";
import { submitted, useForm } from "../../lib/form.js";
import { html, link } from "../../lib/ui.js";
import { Secret } from "./Secret.js";

export function NewWebhook() {
  const form = useForm({ url: "", caption: "", prefix: "" });
  const [made, setMade] = useState(/** @type {Schemas["ChangedWebhook"] | undefined} */ (undefined));
  const action = useAction();
  const { url, caption, prefix } = form.values;

  const create = () =>
    action.run(async (send) => {
      const webhook = {
        target_url: url,
        caption: caption || undefined,
        filters: prefix ? [{ action_prefix: prefix }] : [],
      };
      setMade(await send("/ipm/webhook/create", { webhook, reason: "Added from the console" }));
      return "The webhook is active.";
    });

  return made
    ? html`<${Secret} secret=${made.signing_secret} /><a class="button primary" href=${link("integrations", "one", made.webhook_id)}>Go to the webhook</a>`
    : html`
      <form class="card stack" onSubmit=${submitted(create)}>
        <${Field} label="Address" type="url" placeholder="https://" required ...${form.field("url")} />
        <div class="fields">
          <${Field} label="Name" ...${form.field("caption")} />
          <${Field} label="Only actions starting" placeholder="stock-" ...${form.field("prefix")} />
        </div>
        <${Failure} of=${action} />
        <${Button} kind="primary" busy=${action.busy}>Add webhook<//>
      </form>`;
}
