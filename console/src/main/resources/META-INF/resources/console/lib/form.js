import { useState } from "preact/hooks";

/**
 * A form's values, and for each the props of its field.
 * @template {Record<string, string | boolean>} T
 * @param {T} initial
 */
export function useForm(initial) {
  const [values, setValues] = useState(initial);
  /** @param {Partial<T>} changed */
  const set = (changed) => setValues((old) => ({ ...old, ...changed }));
  return {
    values,
    set,
    /** @param {keyof T} name */
    field: (name) => ({
      value: values[name],
      onChange: (/** @type {string | boolean} */ value) => setValues((old) => ({ ...old, [name]: value })),
    }),
  };
}

/** @param {() => unknown} handle */
export const submitted = (handle) => (/** @type {Event} */ event) => {
  event.preventDefault();
  handle();
};
