import { shared } from "./ui.js";

/**
 * @typedef {object} Session
 * @property {{ guid: string, userId: string, email: string, since: string }} [login]
 * @property {Org} [org]
 * @property {Facility} [facility] absent for someone who works at none
 * @property {{ org: string[], here: string[] }} [roles] present once the org and facility are chosen
 * @property {string} [notice] why the last session ended
 */

const KEY = "shelfwire";

/** It lasts as long as the tab does. Nothing else is stored. */
export const session = shared(/** @type {Session} */ (JSON.parse(sessionStorage.getItem(KEY) ?? "{}")));

/** @type {Map<unknown, unknown>[]} */
const caches = [];

/**
 * A map that is emptied whenever the user, the org or the facility changes.
 * @template K, V
 * @returns {Map<K, V>}
 */
export function sessionCache() {
  const cache = new Map();
  caches.push(cache);
  return cache;
}

/** @param {Session} next */
export function setSession(next) {
  caches.forEach((cache) => cache.clear());
  sessionStorage.setItem(KEY, JSON.stringify({ ...next, notice: undefined }));
  session.set(next);
}

const STOCK_ROLES = [
  "ics_view",
  "ics_operator",
  "ics_planner",
  "ics_adjust",
  "ics_count",
  "ics_transfer_approve",
  "ics_cost_admin",
];

/** What takes a role at the facility. The server has the last word; this only hides what it would refuse. */
const AT_FACILITY = {
  stock: [...STOCK_ROLES, "finance_audit"],
  move: ["ics_operator"],
  adjust: ["ics_adjust", "ics_operator"],
  approve: ["ics_transfer_approve"],
  comment: ["ics_operator", "ics_planner", "ics_adjust"],
  orders: ["pcm_view", "pcm_buyer", "pcm_po_approve", "finance_audit"],
  buy: ["pcm_buyer"],
  cost: ["cost_view", "ics_cost_admin", "finance_audit"],
};

const IN_ORG = {
  published: ["pmc_view", "pmc_publish", "pvm_view", "pvm_edit"],
  publish: ["pmc_publish", "pvm_edit"],
  edit: ["pvm_edit"],
  integrations: ["integration_view", "integration_admin"],
  integrate: ["integration_admin"],
  shop: ["sfm_orders"],
  owner: [],
};

/** @param {keyof typeof AT_FACILITY | keyof typeof IN_ORG | "products"} feature */
export function can(feature) {
  const { roles, facility } = session.get();
  /** @type {(held: string[] | undefined, wanted: string[]) => boolean} */
  const holds = (held = [], wanted) => held.some((role) => role === "owner" || wanted.includes(role));
  if (feature === "products") {
    return holds(roles?.here, [...STOCK_ROLES, "pvm_view", "pvm_edit", "pvm_supplier_admin", "pvm_approve"]);
  }
  return feature in IN_ORG
    ? holds(roles?.org, IN_ORG[/** @type {keyof typeof IN_ORG} */ (feature)])
    : facility !== undefined && holds(roles?.here, AT_FACILITY[/** @type {keyof typeof AT_FACILITY} */ (feature)]);
}

/** The id of the facility that the user is working at. */
export const here = () => session.get().facility?.logical_guid ?? "";
