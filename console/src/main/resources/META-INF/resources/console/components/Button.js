import { html } from "../lib/ui.js";
import { Icon } from "./Icon.js";

/**
 * With no `onClick` it submits its form. With only an icon, its title is its label.
 * @param {{ onClick?: () => void, kind?: string, icon?: string, title?: string, busy?: boolean, disabled?: boolean, pressed?: boolean, children?: Children }} props
 */
export const Button = ({ onClick, kind = "", icon, title, busy, disabled, pressed, children }) => html`
  <button class=${`button ${kind} ${children ? "" : "bare"}`} type=${onClick ? "button" : "submit"} onClick=${onClick}
    disabled=${busy || disabled} title=${title} aria-label=${title} aria-pressed=${pressed} aria-busy=${busy}>
    ${busy ? html`<span class="spinner" />` : icon && html`<${Icon} name=${icon} />`}${children}
  </button>`;
