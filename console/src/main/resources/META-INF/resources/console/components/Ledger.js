import { post } from "../lib/api.js";
import { change, count, moment, money, place, quantity, words } from "../lib/format.js";
import { usePages } from "../lib/loading.js";
import { MOVEMENTS } from "../lib/reasons.js";
import { can } from "../lib/session.js";
import { html } from "../lib/ui.js";
import { Reason } from "./Badge.js";
import { Chart } from "./Chart.js";
import { Figures } from "./Facts.js";
import { Item, List } from "./List.js";
import { ActorName } from "./Names.js";

/**
 * A variant's stock card. Unless `brief`, it starts with a chart and the totals of the entries that have been read.
 * @param {{ variantId: string, brief?: boolean }} props
 */
export function Ledger({ variantId, brief }) {
  const entries = usePages(
    (next_token) =>
      post("/ics/stock/card/list", { variant_id: variantId, limit: brief ? 8 : 50, next_token }).then((card) => ({
        ...card,
        items: card.ledger,
      })),
    [variantId],
  );
  return html`
    ${!brief && entries.data?.[0] && html`<${Summary} entries=${entries.data} />`}
    <${List} pages=${entries} what="movements" empty="It has never moved at this facility.">
      ${(/** @type {Schemas["CardEntry"]} */ entry) => html`<${Entry} entry=${entry} />`}
    <//>`;
}

/** @param {{ entries: Schemas["CardEntry"][] }} props */
function Summary({ entries }) {
  const { uom, on_hand_after, timestamp } = entries[0];
  const came = entries.reduce((sum, entry) => sum + Math.max(0, entry.qty_delta), 0);
  const went = entries.reduce((sum, entry) => sum - Math.min(0, entry.qty_delta), 0);
  // The last level is drawn on for a little, so that it can be seen however recent it is.
  const steps = [...entries].reverse();
  const times = steps.map((entry) => Date.parse(entry.timestamp) / 1000);
  const last = Date.parse(timestamp) / 1000;
  const series = (/** @type {"on_hand_after" | "available_after"} */ field) =>
    [...steps, entries[0]].map((entry) => entry[field]);
  return html`
    <section class="card stack" aria-label="Summary">
      <${Chart} label=${`Stock over time, from ${quantity(steps[0].on_hand_after, uom)} to ${quantity(on_hand_after, uom)} on hand`} unit=${uom}
        times=${[...times, last + Math.max(1, (last - times[0]) / 10)]}
        series=${[
          { name: "On hand", tone: "accent", values: series("on_hand_after") },
          { name: "Available", tone: "blue", values: series("available_after") },
        ]} />
      <${Figures} of=${[
        ["In", quantity(came, uom)],
        ["Out", quantity(went, uom)],
        ["Net change", change(came - went, uom)],
        ["Shown", count(entries.length, "entry", "entries")],
      ]} />
    </section>`;
}

/** @param {{ entry: Schemas["CardEntry"] }} props */
function Entry({ entry }) {
  const path = [place(entry.from_zone_code, entry.from_bin_code), place(entry.zone_code, entry.bin_code)]
    .filter(Boolean)
    .join(" → ");
  const condition =
    entry.movement_type === "transition" && `${words(entry.from_bucket ?? "")} → ${words(entry.to_bucket ?? "")}`;
  const cost = can("cost") && entry.unit_cost_minor !== undefined && `cost ${money(entry.unit_cost_minor)} each`;
  const about = [condition, path, cost, !entry.reason.startsWith("stock-") && entry.reason].filter(Boolean).join(" · ");
  return html`
    <${Item} title=${html`${MOVEMENTS[entry.movement_type]} ${entry.movement_type !== "putaway" && html`<${Reason} code=${entry.reason_code} />`}`}
      detail=${html`${moment(entry.timestamp)} · <${ActorName} actor=${entry.actor} /><div>${about}</div>`}
      end=${html`
        <strong class=${entry.qty_delta > 0 ? "green toned" : entry.qty_delta < 0 ? "red toned" : ""}>
          ${entry.qty_delta ? change(entry.qty_delta, entry.uom) : quantity(entry.qty, entry.uom)}
        </strong>
        <div class="muted">${quantity(entry.on_hand_after, entry.uom)} on hand</div>`} />`;
}
