import { useEffect, useRef, useState } from "preact/hooks";
import { shared } from "./ui.js";

/** Counts the times that everything on screen is to be read again: after a change, or when the user asks. */
const refreshes = shared(0);

export const refresh = () => refreshes.set(refreshes.get() + 1);

/**
 * @template T
 * @typedef {{ data?: T, error?: Error }} Loading
 */

/**
 * What a read gives. During a refresh, or if one fails, the old data stays, so that nothing jumps and no form is lost.
 * @template T
 * @param {() => Promise<T>} read
 * @param {unknown[]} inputs
 * @returns {Loading<T>}
 */
export function useLoad(read, inputs) {
  const key = JSON.stringify(inputs);
  const turn = refreshes.use();
  const [state, setState] = useState(/** @type {Loading<T> & { key?: string }} */ ({}));
  useEffect(() => {
    let wanted = true;
    read().then(
      (data) => wanted && setState({ key, data }),
      (error) => wanted && setState((old) => ({ key, error, data: old.key === key ? old.data : undefined })),
    );
    return () => void (wanted = false);
  }, [key, turn]);
  return state.key === key ? state : {};
}

/**
 * @template T
 * @typedef {Loading<T[]> & { more?: () => void }} Pages
 */

/**
 * A list, of which `more` reads the next page if there is one.
 * @template T
 * @param {(token: any) => Promise<{ items: T[], next_token?: unknown }>} read
 * @param {unknown[]} inputs
 * @returns {Pages<T>}
 */
export function usePages(read, inputs) {
  const first = useLoad(() => read(undefined), inputs);
  const [rest, setRest] = useState(
    /** @type {{ after?: object, items: T[], next?: unknown, error?: Error }} */ ({ items: [] }),
  );
  const asked = useRef(/** @type {unknown} */ (undefined));
  if (!first.data) {
    return { error: first.error };
  }
  const start = first.data;
  const { items, next, error } =
    rest.after === start ? rest : { items: start.items, next: start.next_token, error: undefined };
  const more = () => {
    if (asked.current !== next) {
      asked.current = next;
      read(next)
        .then((page) => setRest({ after: start, items: [...items, ...page.items], next: page.next_token }))
        .catch((error) => setRest({ after: start, items, next, error }))
        .finally(() => (asked.current = undefined));
    }
  };
  return { data: items, error: error ?? first.error, more: next ? more : undefined };
}
