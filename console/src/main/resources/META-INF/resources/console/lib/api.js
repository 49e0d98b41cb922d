import { session, setSession } from "./session.js";

const ATTEMPTS = 3;
const TIMEOUT_MS = 10_000;
const LONG_TIMEOUT_MS = 40_000;
const SLOW = /cdc\/list|replay|test|publish\/run/;

export class ApiError extends Error {
  /**
   * @param {string} message
   * @param {number} status 0 if there was no answer
   * @param {string} [tag]
   */
  constructor(message, status, tag = "") {
    super(message);
    this.status = status;
    this.tag = tag;
  }
}

/** What support may ask for: the last twenty calls, newest first, and the platform's version. */
export const diagnostics = {
  /** @type {{ path: string, status: number, id: string, build: string }[]} */
  calls: [],
  version: "",
};

/**
 * A call that reads, or a command whose body has an idempotency key: either may be sent again.
 * @type {Send}
 */
export const post = async (path, body) => (await call(path, { method: "POST", body: JSON.stringify(body) })).data;

/**
 * @template {keyof Paths} P
 * @param {P} path
 * @param {Query<P>} query
 * @returns {Promise<Answer<Paths[P]["get"]>>}
 */
export async function get(path, query) {
  const given = Object.entries(query ?? {}).filter(([, value]) => value !== undefined && value !== null);
  const text = given.map(([name, value]) => [name, typeof value === "object" ? JSON.stringify(value) : String(value)]);
  return (await call(`${path}?${new URLSearchParams(text)}`, {})).data;
}

/**
 * Every item of a list.
 * @template T
 * @param {(token: any) => Promise<{ items: T[], next_token?: unknown }>} page
 */
export async function drain(page) {
  /** @type {T[]} */
  const items = [];
  let token;
  do {
    const next = await page(token);
    items.push(...next.items);
    token = next.next_token;
  } while (token);
  return items;
}

/**
 * Nothing, in place of a refusal that only says that there is no such thing.
 * @param {unknown} error
 */
export function orNothing(error) {
  if (error instanceof ApiError && (error.status === 404 || error.status === 400)) {
    return undefined;
  }
  throw error;
}

/**
 * The platform's own files are fetched from wherever the console came from, whatever it calls itself.
 * @param {string} url
 */
export function fileAddress(url) {
  const { pathname, search, searchParams } = new URL(url);
  return pathname.startsWith("/files/") && searchParams.has("signature") ? pathname + search : url;
}

/**
 * @param {string} address
 * @param {RequestInit} request
 * @returns {Promise<{ data: any }>}
 */
async function call(address, request) {
  const caller = session.get();
  for (let attempt = 1; ; attempt++) {
    try {
      return await callOnce(address, request, caller);
    } catch (error) {
      const passing = error instanceof ApiError && [0, 429, 500, 502, 504].includes(error.status);
      if (!passing || attempt === ATTEMPTS) {
        throw error;
      }
      await new Promise((resume) => setTimeout(resume, 100 * 2 ** attempt * (0.5 + Math.random())));
    }
  }
}

/**
 * @param {string} address
 * @param {RequestInit} request
 * @param {import("./session.js").Session} caller
 */
async function callOnce(address, request, { login, org, facility }) {
  const headers = {
    "x-session-guid": login?.guid ?? "",
    "x-orgcode": org?.orgcode ?? "",
    "x-logical-guid": facility?.logical_guid ?? "",
  };
  const signal = AbortSignal.timeout(SLOW.test(address) ? LONG_TIMEOUT_MS : TIMEOUT_MS);
  const response = await fetch(address, { ...request, headers, signal, cache: "no-store" }).catch(() => {
    throw new ApiError(
      navigator.onLine ? "The server did not answer. Try again." : "There is no network. Try again once there is.",
      0,
    );
  });
  const envelope = await response.json().catch(() => ({}));
  note(address.split("?")[0], response, envelope.stats);
  if (envelope.success) {
    return envelope;
  }
  if (response.status === 401 && login && login === session.get().login) {
    setSession({ notice: "Your session has ended. Log in again to go on." });
  }
  const message =
    response.status === 503
      ? "The platform is down for the moment, perhaps for maintenance. Try again shortly."
      : envelope.error?.major.message.en_US;
  // An answer that was cut short may have been a success, so it counts as no answer.
  throw new ApiError(
    message ?? `The server's answer could not be read (${response.status}).`,
    response.ok ? 0 : response.status,
    envelope.error?.major.tag,
  );
}

/**
 * @param {string} path
 * @param {Response} response
 * @param {Schemas["EnvelopeStats"] | undefined} stats
 */
function note(path, response, stats) {
  const version = response.headers.get("x-api-version") ?? diagnostics.version;
  if (diagnostics.version && version !== diagnostics.version) {
    console.warn(`The API changed from ${diagnostics.version} to ${version}.`);
  }
  diagnostics.version = version;
  diagnostics.calls = [
    { path, status: response.status, id: stats?.request_id ?? "", build: stats?.build.build_id ?? "" },
    ...diagnostics.calls,
  ].slice(0, 20);
}
