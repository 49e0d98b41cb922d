import { useState } from "preact/hooks";
import { Status } from "../../components/Badge.js";
import { Select } from "../../components/Field.js";
import { Heading } from "../../components/Heading.js";
import { Item, List } from "../../components/List.js";
import { Tabs } from "../../components/Tabs.js";
import { drain, post } from "../../lib/api.js";
import { count, day, words } from "../../lib/format.js";
import { usePages } from "../../lib/loading.js";
import { can } from "../../lib/session.js";
import { go, html, link } from "../../lib/ui.js";
import { Inspections } from "./Inspections.js";
import { Order } from "./Order.js";
import { Unordered } from "./Unordered.js";

const OPEN = /** @type {const} */ (["partially_received", "issued"]);

/** @param {ScreenProps} props */
export default function Receiving({ path }) {
  if (path[0] === "order" && can("orders")) {
    return html`<${Order} key=${path[1]} id=${path[1]} />`;
  }
  const tab = (can("move") && path[0]) || (can("orders") ? "orders" : "unordered");
  return html`
    <${Heading} title="Receiving" />
    <${Tabs} value=${tab} onChange=${(/** @type {string} */ next) => go("receiving", next)}
      tabs=${[can("orders") && ["orders", "Orders"], can("move") && ["unordered", "No order"], can("move") && ["inspections", "Inspection"]]} />
    ${tab === "unordered" ? html`<${Unordered} />` : tab === "inspections" ? html`<${Inspections} />` : html`<${Orders} />`}`;
}

function Orders() {
  const [status, setStatus] = useState(/** @type {Schemas["PurchaseOrderRecord"]["status"] | "open"} */ ("open"));
  const orders = usePages(
    async (next_token) => {
      if (status !== "open") {
        return post("/pcm/po/list", { status, limit: 25, next_token });
      }
      const lists = await Promise.all(
        OPEN.map((open) => drain((token) => post("/pcm/po/list", { status: open, limit: 64, next_token: token }))),
      );
      return { items: lists.flat() };
    },
    [status],
  );
  return html`
    <div class="fields filter">
      <${Select} label="Status" value=${status} onChange=${setStatus} choices=${["open", ...OPEN, "received", "approved", "draft", "cancelled"].map((one) => [one, words(one)])} />
    </div>
    <${List} pages=${orders} what="purchase orders" empty="There are no such orders for this facility.">
      ${(/** @type {Schemas["PurchaseOrderRecord"]} */ order) => html`
        <${Item} href=${link("receiving", "order", order.po_id)} title=${order.vendor_ref.caption || order.vendor_ref.vendor_code}
          detail=${[order.po_code, order.issued_at && `issued ${day(order.issued_at)}`, count(order.lines.length, "line")].filter(Boolean).join(" · ")}
          end=${html`<${Status} status=${order.status} />`} />`}
    <//>`;
}
