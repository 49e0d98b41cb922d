import { html } from "../lib/ui.js";

/** @param {{ what: string, done?: number, total?: number }} props */
export const Progress = ({ what, done, total }) => html`
  <label class="field"><span>${what}…</span>${total ? html`<progress value=${done} max=${total} />` : html`<progress />`}</label>`;
