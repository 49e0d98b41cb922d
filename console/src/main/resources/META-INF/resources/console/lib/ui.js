import htm from "htm";
import { h } from "preact";
import { useEffect, useState } from "preact/hooks";

export const html = htm.bind(h);

/**
 * A value that components follow.
 * @template T
 * @param {T} initial
 */
export function shared(initial) {
  let value = initial;
  /** @type {Set<(value: T) => void>} */
  const followers = new Set();
  return {
    get: () => value,
    /** @param {T} next */
    set(next) {
      value = next;
      followers.forEach((follower) => follower(next));
    },
    use() {
      const [, setSeen] = useState(value);
      useEffect(() => {
        followers.add(setSeen);
        setSeen(value);
        return () => void followers.delete(setSeen);
      }, []);
      return value;
    },
  };
}

/** @param {...string} parts */
export const link = (...parts) => "#/" + parts.map(encodeURIComponent).join("/");

/** @param {...string} parts */
export function go(...parts) {
  location.hash = link(...parts);
}
