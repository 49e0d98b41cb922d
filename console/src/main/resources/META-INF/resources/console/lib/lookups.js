import { drain, get, post } from "./api.js";
import { sessionCache } from "./session.js";

/** @type {Map<string, Promise<any>>} */
const known = sessionCache();

/**
 * Reads something once for the session. A failure is not kept.
 * @template T
 * @param {string} key
 * @param {() => Promise<T>} read
 * @returns {Promise<T>}
 */
function once(key, read) {
  const answer = known.get(key) ?? read();
  known.set(key, answer);
  answer.catch(() => known.delete(key));
  return answer;
}

/** @param {string} id */
export const variant = (id) => once(id, () => get("/pvm/variant/get", { variant_id: id }));

/** @param {string} id */
export const option = (id) => once(id, () => get("/pvm/option/get", { option_id: id }));

export const facilities = () =>
  once("facilities", () =>
    drain((next_token) => post("/ofm/member/facilities", { include_others: true, limit: 256, next_token })),
  );

export const vendors = () =>
  once("vendors", () => drain((next_token) => get("/pvm/vendor", { status: "verified", limit: 256, next_token })));

export const members = () =>
  once("members", () =>
    drain((next_token) =>
      post("/ofm/member/names", { limit: 256, next_token }).then((page) => ({ ...page, items: page.names })),
    ),
  );
