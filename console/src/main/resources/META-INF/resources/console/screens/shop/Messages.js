import { Facts } from "../../components/Facts.js";
import { Item, List } from "../../components/List.js";
import { post } from "../../lib/api.js";
import { ago } from "../../lib/format.js";
import { usePages } from "../../lib/loading.js";
import { html } from "../../lib/ui.js";

export function Messages() {
  return html`
    <${List} pages=${usePages((next_token) => post("/sfm/form/list", { limit: 50, next_token }), [])} what="messages" empty="Nobody has used the contact form yet.">
      ${(/** @type {Schemas["ShownForm"]} */ { form, content, shop_name }) => html`
        <${Item} title=${content.name} detail=${`${shop_name} · ${ago(form.created_at)}`}>
          <p class="written">${content.message}</p>
          <${Facts} of=${[
            ["Email", content.email],
            ["Phone", content.phone],
          ]} />
        <//>`}
    <//>`;
}
