import { useState } from "preact/hooks";
import { ApiError, post } from "./api.js";
import { refresh } from "./loading.js";
import { session } from "./session.js";
import { shared } from "./ui.js";

/**
 * @typedef {object} Question
 * @property {string} verb what the button that agrees says
 * @property {Children} preview
 * @property {Children} [warning]
 * @property {boolean} [danger]
 */

export const question = shared(
  /** @type {(Question & { answer: (agreed: boolean) => void }) | undefined} */ (undefined),
);

export const toast = shared(/** @type {{ message: string } | undefined} */ (undefined));

/** @param {Question} asked */
const confirm = (asked) =>
  new Promise((answer) => question.set({ ...asked, answer })).finally(() => question.set(undefined));

export const randomKey = () => crypto.getRandomValues(new Uint32Array(4)).join("-");

/** For this long, a change that had no answer is taken to be the one that the user tries next on its route. */
const UNSETTLED_MS = 15 * 60_000;

/**
 * Sends one action's commands. Their keys are kept, through a reload too, until all have succeeded, so doing it again
 * after a failure repeats none that went through.
 */
function commands() {
  const begunIn = session.get();
  let slot = "";
  let key = "";
  let step = 0;
  /** @type {Send} */
  const send = (path, body) => {
    if (session.get() !== begunIn) {
      throw new Error("You moved to another facility before this had finished.");
    }
    if (!slot) {
      slot = `unsettled ${path}`;
      const kept = JSON.parse(sessionStorage.getItem(slot) ?? "{}");
      key = kept.until > Date.now() ? kept.key : randomKey();
      sessionStorage.setItem(slot, JSON.stringify({ key, until: Date.now() + UNSETTLED_MS }));
    }
    return post(path, { .../** @type {any} */ (body), idempotency_key: `${key}-${step++}` });
  };
  return { send, settle: () => sessionStorage.removeItem(slot) };
}

/** Something that the user does. */
export function useAction() {
  const [state, setState] = useState(/** @type {{ busy?: boolean, error?: Error }} */ ({}));

  /**
   * @param {(send: Send) => Promise<string>} work gives what to tell the user
   * @param {Question} [asked] to be agreed to first
   */
  async function run(work, asked) {
    if (state.busy || (asked && !(await confirm(asked)))) {
      return;
    }
    const { send, settle } = commands();
    setState({ busy: true });
    try {
      const message = await work(send);
      settle();
      // The next action needs the new revisions.
      await refresh();
      toast.set({ message });
      setState({});
    } catch (error) {
      if (error instanceof ApiError && error.tag === "idempotency-conflict") {
        settle();
        error.message = "An earlier attempt did go through, so this one was not made. Check what that one did first.";
      }
      setState({ error: /** @type {Error} */ (error) });
      refresh();
    }
  }
  return { ...state, run };
}

/** @typedef {ReturnType<typeof useAction>} Action */

/** What the routes that want a policy and a source are told. */
export const POLICIES = { policy_version: "default" };
export const FROM_CONSOLE = [{ kind: "webapp", id: "console" }];
