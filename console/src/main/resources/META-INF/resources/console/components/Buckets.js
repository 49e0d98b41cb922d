import { count, money, place, quantity, words } from "../lib/format.js";
import { can } from "../lib/session.js";
import { html } from "../lib/ui.js";
import { Figures } from "./Facts.js";
import { Table } from "./Table.js";

const BUCKETS = /** @type {const} */ ([
  "on_hand",
  "available",
  "reserved",
  "allocated",
  "committed",
  "in_transit",
  "quarantine",
  "damaged",
  "consignment",
]);

/**
 * A position's buckets. When `brief`, those after the first two are shown only if they hold something.
 * @param {{ stock: Position, brief?: boolean }} props
 */
export function Buckets({ stock, brief }) {
  const cost = can("cost") ? stock.average_cost_minor : undefined;
  return html`
    <${Figures} of=${[
      stock.kits_available !== undefined && ["Can be made", count(stock.kits_available, "kit")],
      ...BUCKETS.map(
        (bucket, at) =>
          (!brief || at < 2 || stock[bucket] !== 0) && [words(bucket), quantity(stock[bucket], stock.uom)],
      ),
      cost !== undefined && ["Unit cost", money(cost)],
      cost !== undefined && !brief && ["Total value", money(cost * stock.on_hand)],
    ]} />`;
}

/** @param {{ stock: Position }} props */
export function Places({ stock }) {
  const bins = stock.bins.filter((bin) => bin.on_hand !== 0);
  return (
    bins.length > 0 &&
    html`
    <${Table} label="Where it is" columns=${["Place", "On hand", "Available"]}
      rows=${bins.map((bin) => [place(bin.zone_code, bin.bin_code) || "No place", quantity(bin.on_hand, stock.uom), quantity(bin.available, stock.uom)])} />`
  );
}
