import { useRef, useState } from "preact/hooks";
import { ApiError, post } from "./api.js";
import { refresh } from "./loading.js";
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

/**
 * Something that the user does. Its commands keep their idempotency keys until all have succeeded, so doing it again after
 * a failure repeats none that went through.
 */
export function useAction() {
  const key = useRef(randomKey());
  const [state, setState] = useState(/** @type {{ busy?: boolean, error?: Error }} */ ({}));

  /**
   * @param {(send: Send) => Promise<string>} work gives what to tell the user
   * @param {Question} [asked] to be agreed to first
   */
  async function run(work, asked) {
    if (state.busy || (asked && !(await confirm(asked)))) {
      return;
    }
    let step = 0;
    setState({ busy: true });
    try {
      const message = await work((path, body) =>
        post(path, { .../** @type {any} */ (body), idempotency_key: `${key.current}-${step++}` }),
      );
      key.current = randomKey();
      toast.set({ message });
      setState({});
    } catch (error) {
      const wentThrough = error instanceof ApiError && error.tag === "idempotency-conflict";
      key.current = wentThrough ? randomKey() : key.current;
      setState({
        error: wentThrough
          ? new Error("Your earlier attempt did go through. Check what it did before you go on.")
          : /** @type {Error} */ (error),
      });
    }
    refresh();
  }

  return { ...state, run };
}

/** @typedef {ReturnType<typeof useAction>} Action */

/** What the routes that want a policy and a source are told. */
export const POLICIES = { policy_version: "default" };
export const FROM_CONSOLE = [{ kind: "webapp", id: "console" }];
