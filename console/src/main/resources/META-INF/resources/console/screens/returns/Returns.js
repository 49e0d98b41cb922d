import { Reason, Status } from "../../components/Badge.js";
import { Failure } from "../../components/Banner.js";
import { Button } from "../../components/Button.js";
import { Heading } from "../../components/Heading.js";
import { Lines } from "../../components/Lines.js";
import { Item, List } from "../../components/List.js";
import { VariantName } from "../../components/Names.js";
import { Table } from "../../components/Table.js";
import { Tabs } from "../../components/Tabs.js";
import { useAction } from "../../lib/action.js";
import { post } from "../../lib/api.js";
import { day, quantity, total } from "../../lib/format.js";
import { usePages } from "../../lib/loading.js";
import { can } from "../../lib/session.js";
import { go, html } from "../../lib/ui.js";
import { NewReturn } from "./NewReturn.js";
import { RejectedReturn } from "./RejectedReturn.js";

/** @param {ScreenProps} props */
export default function Returns({ path }) {
  const making = can("buy") && ["new", "rejected"].includes(path[0]);
  const tab = making ? "new" : path[0] === "fulfilled" ? path[0] : "pending";
  return html`
    <${Heading} title="Returns to vendor" />
    <${Tabs} tabs=${[
      ["pending", "Pending"],
      ["fulfilled", "Sent"],
      can("buy") && ["new", "New"],
    ]} value=${tab} onChange=${(/** @type {string} */ next) => go("returns", next)} />
    ${making && path[0] === "rejected" ? html`<${RejectedReturn} receiptId=${path[1]} />` : tab === "new" ? html`<${NewReturn} />` : html`<${Listed} status=${tab} />`}`;
}

/** @param {{ status: "pending" | "fulfilled" }} props */
function Listed({ status }) {
  const returns = usePages((next_token) => post("/pcm/rtv/list", { status, limit: 25, next_token }), [status]);
  return html`
    <${List} pages=${returns} what="returns" empty=${status === "pending" ? "Nothing is waiting to go back." : "Nothing has been sent back."}>
      ${(/** @type {Schemas["VendorReturnRecord"]} */ rtv) => html`<${Return} key=${rtv.rtv_id} rtv=${rtv} />`}
    <//>`;
}

/** @param {{ rtv: Schemas["VendorReturnRecord"] }} props */
function Return({ rtv }) {
  const action = useAction();
  const vendor = rtv.vendor_ref.caption || rtv.vendor_ref.vendor_code;
  const amount = total(rtv.lines.map((line) => line.qty));

  const fulfil = () =>
    action.run(
      (send) =>
        send("/pcm/rtv/fulfill", {
          rtv_id: rtv.rtv_id,
          expected_revision: rtv.revision,
          reason: `Sent back to ${vendor}`,
        }).then(() => `Sent ${amount} back to ${vendor}.`),
      {
        verb: "Mark as sent",
        preview: html`<${Lines} of=${rtv.lines.map((line) => ({ ...line, remark: line.never_stocked ? "never in stock" : "out of stock now" }))} />`,
      },
    );

  return html`
    <${Item} title=${vendor} detail=${`${day(rtv.created_at)} · ${amount}`} end=${html`<${Status} status=${rtv.status} />`}>
      <${Table} label="Lines of the return" columns=${["Product", "Quantity", "Reason"]} rows=${rtv.lines.map(
        (line) => [
          html`<${VariantName} id=${line.variant_id} />`,
          quantity(line.qty.qty, line.qty.uom),
          html`<${Reason} code=${line.reason_code} /> ${line.reason}`,
        ],
      )} />
      <${Failure} of=${action} />
      ${rtv.status === "pending" && can("buy") && html`<${Button} kind="primary" busy=${action.busy} onClick=${fulfil}>Mark as sent<//>`}
    <//>`;
}
