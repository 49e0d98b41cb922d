import { html } from "../lib/ui.js";
import { Icon } from "./Icon.js";

/** @param {{ tone: "red" | "yellow" | "green", children: Children }} props */
export const Banner = ({ tone, children }) => html`
  <div class=${`banner ${tone}`} role=${tone === "green" ? undefined : "alert"}>
    <${Icon} name=${tone === "green" ? "done" : "warning"} /><div class="grow">${children}</div>
  </div>`;

/** @param {{ of: { error?: Error } }} props */
export const Failure = ({ of }) => of.error && html`<${Banner} tone="red">${of.error.message}<//>`;
