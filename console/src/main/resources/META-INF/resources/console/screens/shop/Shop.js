import { Heading } from "../../components/Heading.js";
import { Tabs } from "../../components/Tabs.js";
import { can } from "../../lib/session.js";
import { go, html } from "../../lib/ui.js";
import { Account } from "./Account.js";
import { Messages } from "./Messages.js";
import { Order, Orders } from "./Orders.js";
import { Storefronts } from "./Storefronts.js";

/** @param {ScreenProps} props */
export default function Shop({ path }) {
  if (path[0] === "order") {
    return html`<${Order} key=${path[1]} id=${path[1]} />`;
  }
  const owner = can("owner");
  const tabs = { orders: Orders, messages: Messages, ...(owner && { shops: Storefronts, account: Account }) };
  const [tab, Content] = Object.entries(tabs).find(([name]) => name === path[0]) ?? ["orders", Orders];
  return html`
    <${Heading} title="Online shop" />
    <${Tabs} value=${tab} onChange=${(/** @type {string} */ next) => go("shop", next)}
      tabs=${[["orders", "Orders"], ["messages", "Messages"], owner && ["shops", "Shops"], owner && ["account", "Account"]]} />
    <${Content} />`;
}
