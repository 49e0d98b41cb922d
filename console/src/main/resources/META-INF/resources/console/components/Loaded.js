import { refresh } from "../lib/loading.js";
import { html } from "../lib/ui.js";
import { Banner, Failure } from "./Banner.js";
import { Button } from "./Button.js";
import { Icon } from "./Icon.js";

/**
 * Its content once the read has succeeded, and until then that it is loading or why it failed.
 * @param {{ state: import("../lib/loading.js").Loading<unknown>, what: string, children: (data: any) => Children }} props
 */
export function Loaded({ state, what, children }) {
  if (state.data !== undefined) {
    return html`${state.error && html`<${Banner} tone="yellow">What is shown of ${what} may not be all, or the latest. ${state.error.message}<//>`}${children(state.data)}`;
  }
  return state.error
    ? html`<${Failure} of=${state} /><div><${Button} icon="refresh" onClick=${refresh}>Try again<//></div>`
    : html`<div class="notice" role="status"><span class="spinner" />Loading ${what}…</div>`;
}

/** @param {{ icon?: string, children: Children }} props */
export const Empty = ({ icon = "empty", children }) =>
  html`<div class="card notice"><${Icon} name=${icon} /><p>${children}</p></div>`;
