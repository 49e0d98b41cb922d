import { useState } from "preact/hooks";
import { Badge, Status } from "../../components/Badge.js";
import { Failure } from "../../components/Banner.js";
import { Button } from "../../components/Button.js";
import { Facts } from "../../components/Facts.js";
import { Check } from "../../components/Field.js";
import { Heading } from "../../components/Heading.js";
import { Item, List } from "../../components/List.js";
import { Loaded } from "../../components/Loaded.js";
import { Table } from "../../components/Table.js";
import { useAction } from "../../lib/action.js";
import { post } from "../../lib/api.js";
import { ago, moment, money, words } from "../../lib/format.js";
import { useLoad, usePages } from "../../lib/loading.js";
import { html, link } from "../../lib/ui.js";

/** @typedef {Schemas["ShopOrderRecord"]} ShopOrder */

/** @param {ShopOrder} order */
const totalOf = (order) => money(order.subtotal_minor + order.delivery_minor, order.currency);

export function Orders() {
  const [all, setAll] = useState(false);
  const pages = usePages(
    (next_token) => post("/sfm/order/list", { open: all ? undefined : true, limit: 50, next_token }),
    [all],
  );
  return html`
    <${Check} label="Show finished orders too" value=${all} onChange=${setAll} />
    <${List} pages=${pages} what="orders" empty="No order is waiting.">
      ${(/** @type {Schemas["ShownOrder"]} */ { order, customer, shop_name }) => html`
        <${Item} href=${link("shop", "order", order.order_id)} title=${`Order ${order.number} · ${customer.name}`}
          detail=${`${shop_name} · ${totalOf(order)} · ${words(order.handover)} · ${ago(order.created_at)}`} end=${html`<${Stage} order=${order} />`} />`}
    <//>`;
}

/** @param {{ order: ShopOrder }} props */
const Stage = ({ order }) =>
  order.status === "received" ? html`<${Badge} tone="yellow">New<//>` : html`<${Status} status=${order.status} />`;

/** @param {{ id: string }} props */
export function Order({ id }) {
  const loaded = useLoad(() => post("/sfm/order/get", { order_id: id }), [id]);
  return html`
    <${Heading} title=${`Order ${loaded.data?.order.number ?? ""}`} back=${link("shop", "orders")}>${loaded.data && html`<${Stage} order=${loaded.data.order} />`}<//>
    <${Loaded} state=${loaded} what="the order">${(/** @type {Schemas["ShownOrder"]} */ shown) => html`<${Details} ...${shown} />`}<//>`;
}

/** @param {Schemas["ShownOrder"]} props */
function Details({ order, customer, shop_name }) {
  const action = useAction();
  const named = { order_id: order.order_id, expected_revision: order.revision };
  const open = order.status !== "completed" && order.status !== "cancelled";

  /**
   * @param {ShopOrder["status"]} status
   * @param {import("../../lib/action.js").Question} [question]
   */
  const move = (status, question) => () =>
    action.run(async (send) => {
      await send("/sfm/order/status/set", { ...named, status });
      return `Order ${order.number} is ${status}.`;
    }, question);

  const markPaid = () =>
    action.run(
      async (send) => {
        await send("/sfm/order/paid/set", named);
        return `Order ${order.number} is paid.`;
      },
      { verb: "Mark as paid", preview: `${totalOf(order)} from ${customer.name}.` },
    );

  return html`
    <div class="card stack">
      <${Table} label="Lines" columns=${["Product", "Quantity", "Total"]}
        rows=${order.lines.map((line) => [[line.title, ...line.extras].join(", "), line.qty, money(((line.sale_price_minor ?? line.price_minor) + line.extras_minor) * line.qty, order.currency)])} />
      <${Facts} of=${[
        ["Shop", shop_name],
        order.delivery_minor > 0 && ["Delivery fee", money(order.delivery_minor, order.currency)],
        ["Total", totalOf(order)],
        ["Payment", order.paid_at ? `Paid ${moment(order.paid_at)}` : "Not paid yet"],
        ["Placed", moment(order.created_at)],
        ["Handover", words(order.handover)],
        ["Name", customer.name],
        ["Phone", customer.phone],
        ["Email", customer.email],
        ["Address", customer.address],
        ["Note", customer.comment],
      ]} />
    </div>
    <${Failure} of=${action} />
    <div class="fields">
      ${order.status === "received" && html`<${Button} kind="primary" busy=${action.busy} onClick=${move("preparing")}>Start preparing<//>`}
      ${order.status === "preparing" && html`<${Button} kind="primary" busy=${action.busy} onClick=${move("ready")}>Mark as ready<//>`}
      ${!order.paid_at && order.status !== "cancelled" && html`<${Button} disabled=${action.busy} onClick=${markPaid}>Mark as paid<//>`}
      ${
        open &&
        html`
        <${Button} kind=${order.status === "ready" ? "primary" : ""} disabled=${action.busy}
          onClick=${move("completed", { verb: "Complete the order", preview: "What it reserved leaves stock.", warning: !order.paid_at && "It has not been paid for." })}>Complete<//>
        <${Button} disabled=${action.busy} onClick=${move("cancelled", { verb: "Cancel the order", preview: "What it reserved can be sold again.", danger: true })}>Cancel the order<//>`
      }
    </div>`;
}
