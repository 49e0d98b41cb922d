import { html } from "../lib/ui.js";

/** @typedef {([name: string, value: Children] | false)[]} Entries Those with no value are left out. */

/** @param {Entries} entries */
const given = (entries) =>
  entries.filter((entry) => entry !== false).filter(([, value]) => value !== undefined && value !== "");

/** @param {{ of: Entries }} props */
export const Facts = ({ of }) => html`
  <dl class="facts">${given(of).map(([name, value]) => html`<dt class="muted">${name}</dt><dd>${value}</dd>`)}</dl>`;

/** @param {{ of: Entries }} props */
export const Figures = ({ of }) => html`
  <dl class="figures">
    ${given(of).map(([name, value]) => html`<div class=${/^0(\s|$)/.test(String(value)) ? "nil" : ""}><dt class="muted">${name}</dt><dd>${value}</dd></div>`)}
  </dl>`;
