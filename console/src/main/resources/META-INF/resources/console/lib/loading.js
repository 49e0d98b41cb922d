import { useEffect, useRef, useState } from "preact/hooks";

/** The reads of everything on screen. @type {Set<() => Promise<unknown>>} */
const reads = new Set();

/** Reads everything on screen again: after a change, or when the user asks. */
export const refresh = () => Promise.all([...reads].map((read) => read()));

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
  const latest = useRef(read);
  latest.current = read;
  const [state, setState] = useState(/** @type {Loading<T> & { key?: string }} */ ({}));
  useEffect(() => {
    let turns = 0;
    const load = () => {
      const turn = ++turns;
      return latest.current().then(
        (data) => turn === turns && setState({ key, data }),
        (error) => turn === turns && setState((old) => ({ key, error, data: old.key === key ? old.data : undefined })),
      );
    };
    reads.add(load);
    load();
    return () => {
      turns++;
      reads.delete(load);
    };
  }, [key]);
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
