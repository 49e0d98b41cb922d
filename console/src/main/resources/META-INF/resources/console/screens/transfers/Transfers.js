import { Status } from "../../components/Badge.js";
import { Heading } from "../../components/Heading.js";
import { Item, List } from "../../components/List.js";
import { FacilityName } from "../../components/Names.js";
import { Tabs } from "../../components/Tabs.js";
import { post } from "../../lib/api.js";
import { count, day, total } from "../../lib/format.js";
import { usePages } from "../../lib/loading.js";
import { can } from "../../lib/session.js";
import { go, html, link } from "../../lib/ui.js";
import { NewTransfer } from "./NewTransfer.js";
import { Transfer } from "./Transfer.js";

/** @param {ScreenProps} props */
export default function Transfers({ path }) {
  if (path[0] === "one") {
    return html`<${Transfer} key=${path[1]} id=${path[1]} />`;
  }
  const tab = path[0] === "outbound" || (path[0] === "new" && can("move")) ? path[0] : "inbound";
  return html`
    <${Heading} title="Transfers" />
    <${Tabs} tabs=${[["inbound", "Inbound"], ["outbound", "Outbound"], can("move") && ["new", "New"]]} value=${tab} onChange=${(/** @type {string} */ next) => go("transfers", next)} />
    ${tab === "new" ? html`<${NewTransfer} />` : html`<${Listed} direction=${tab} />`}`;
}

/** @param {{ direction: "inbound" | "outbound" }} props */
function Listed({ direction }) {
  const transfers = usePages(
    (next_token) => post("/ics/transfer/request/list", { direction, limit: 25, next_token }),
    [direction],
  );
  return html`
    <${List} pages=${transfers} what="transfers" empty=${`This facility has no ${direction} transfers.`}>
      ${(/** @type {Schemas["TransferRecord"]} */ transfer) => html`
        <${Item} href=${link("transfers", "one", transfer.transfer_id)} end=${html`<${Status} status=${transfer.status} />`}
          title=${html`<${FacilityName} id=${transfer.source_logical_guid} /> → <${FacilityName} id=${transfer.dest_logical_guid} />`}
          detail=${`${day(transfer.requested_at)} · ${count(transfer.lines.length, "line")} · ${total(transfer.lines.map((line) => line.qty))}`} />`}
    <//>`;
}
