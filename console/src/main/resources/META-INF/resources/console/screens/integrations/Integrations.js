import { Badge, Status } from "../../components/Badge.js";
import { Heading } from "../../components/Heading.js";
import { Item, List } from "../../components/List.js";
import { Tabs } from "../../components/Tabs.js";
import { ago, count } from "../../lib/format.js";
import { useLoad } from "../../lib/loading.js";
import { can } from "../../lib/session.js";
import { go, html, link } from "../../lib/ui.js";
import { Feed } from "./Feed.js";
import { NewWebhook } from "./NewWebhook.js";
import { Subscriber } from "./Subscriber.js";
import { kindOf, subscribers } from "./subscribers.js";

/** @param {ScreenProps} props */
export default function Integrations({ path }) {
  if (path[0] === "one") {
    return html`<${Subscriber} key=${path[1]} id=${path[1]} />`;
  }
  const tab = path[0] === "feed" || (path[0] === "new" && can("integrate")) ? path[0] : "all";
  return html`
    <${Heading} title="Integrations" />
    <${Tabs} value=${tab} onChange=${(/** @type {string} */ next) => go("integrations", next)}
      tabs=${[["all", "Deliveries"], ["feed", "Live feed"], can("integrate") && ["new", "New webhook"]]} />
    ${tab === "feed" ? html`<${Feed} />` : tab === "new" ? html`<${NewWebhook} />` : html`<${Listed} />`}`;
}

function Listed() {
  return html`
    <${List} pages=${useLoad(subscribers, [])} what="webhooks and queues" empty="No webhook or queue gets this org's events yet.">
      ${(/** @type {import("./subscribers.js").Subscriber} */ one) => html`
        <${Item} href=${link("integrations", "one", one.id)} title=${one.caption || one.address}
          detail=${`${kindOf(one)} · ${count(one.backlog, "event")} waiting · ${one.last_success_at ? `last delivered ${ago(one.last_success_at)}` : "nothing delivered yet"}`}
          end=${one.status === "active" && one.consecutive_failures > 0 ? html`<${Badge} tone="red">Failing<//>` : html`<${Status} status=${one.status} />`} />`}
    <//>`;
}
