import { useEffect } from "preact/hooks";
import { toast } from "../lib/action.js";
import { html } from "../lib/ui.js";
import { Banner } from "./Banner.js";

const SHOWN_MS = 6000;

/** Says what has just been done. */
export function Toast() {
  const shown = toast.use();
  useEffect(() => {
    const timer = setTimeout(() => toast.set(undefined), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [shown]);
  useEffect(() => () => toast.set(undefined), []);
  return html`<div class="toast" role="status">${shown && html`<${Banner} tone="green">${shown.message}<//>`}</div>`;
}
