import { words } from "./format.js";

/** @type {Record<string, string>} */
const LABELS = {
  "INVENTORY.ADJUST": "Count correction",
  "INVENTORY.SHRINK": "Shrinkage",
  "INVENTORY.ADJUST_FIFO": "FIFO rotation",
  "INVENTORY.ADJUST_FEFO": "FEFO rotation",
};

/** @param {string} code */
export const reasonLabel = (code) => LABELS[code] ?? words(code.slice(code.indexOf(".") + 1));

/** @param {string} code */
export const reasonTone = (code) =>
  /DAMAGE|DEFECT|RECALL|EXPIRED/i.test(code) ? "red" : /SHRINK|SHORT|RECEIVING/.test(code) ? "yellow" : "blue";

/** @type {(family: string, codes: string[]) => [string, string][]} */
const choices = (family, codes) => codes.map((code) => [`${family}.${code}`, reasonLabel(`${family}.${code}`)]);

export const ADJUSTMENT_REASONS = choices("INVENTORY", [
  "ADJUST",
  "SHRINK",
  "DAMAGE",
  "RECALL",
  "ADJUST_FIFO",
  "ADJUST_FEFO",
  "PUTAWAY",
]);

export const REJECTION_REASONS = choices("RECEIVING", [
  "DAMAGED",
  "DEFECTIVE",
  "WRONG_ITEM",
  "SHORT_SHIPMENT",
  "QUALITY_ISSUE",
  "EXPIRED",
  "PACKAGING",
  "OTHER",
]);

/** @type {Record<Schemas["CardEntry"]["movement_type"], string>} */
export const MOVEMENTS = {
  receive: "Received",
  qc: "Inspected",
  putaway: "Put away",
  pick: "Picked",
  pack: "Packed",
  ship: "Shipped",
  adjustment: "Adjusted",
  transition: "Changed condition",
  count: "Counted",
  reservation: "Reserved",
  allocation: "Allocated",
  commit: "Committed",
  release: "Released",
  transfer_out: "Transferred out",
  transfer_expected: "On its way here",
  transfer_in: "Transferred in",
  transfer_short: "Lost in transfer",
  rtv: "Returned to vendor",
};
