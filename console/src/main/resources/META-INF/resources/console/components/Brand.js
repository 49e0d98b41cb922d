import { html } from "../lib/ui.js";

export const Brand = () => html`<p class="brand"><img src="icon.svg" width="32" height="32" alt="" />Shelfwire</p>`;
