import { html } from "../lib/ui.js";

/** @typedef {{ label: string, value: string, onChange: (value: string) => void } & Record<string, unknown>} FieldProps */

/** @param {(value: string) => void} onChange */
const typed = (onChange) => (/** @type {{ currentTarget: { value: string } }} */ event) =>
  onChange(event.currentTarget.value);

/** @param {FieldProps} props */
export const Field = ({ label, onChange, ...rest }) => html`
  <label class="field"><span>${label}</span><input autocomplete="off" ...${rest} onInput=${typed(onChange)} /></label>`;

/** @param {FieldProps & { unit?: string }} props */
export const Amount = ({ label, unit = "ea", ...rest }) => html`
  <${Field} label=${`${label} (${unit})`} type="number" min="0" step="any" ...${rest} />`;

/** @param {FieldProps} props */
export const Notes = ({ label, onChange, ...rest }) => html`
  <label class="field"><span>${label}</span><textarea rows="2" maxlength="2000" ...${rest} onInput=${typed(onChange)} /></label>`;

/** @param {FieldProps & { choices: [value: string, text: string][] }} props */
export const Select = ({ label, choices, onChange, ...rest }) => html`
  <label class="field">
    <span>${label}</span>
    <select aria-label=${label} ...${rest} onChange=${typed(onChange)}>${choices.map(([value, text]) => html`<option value=${value}>${text}</option>`)}</select>
  </label>`;

/** @param {{ label: string, value: boolean, onChange: (value: boolean) => void }} props */
export const Check = ({ label, value, onChange }) => html`
  <label class="check"><input type="checkbox" checked=${value} onChange=${() => onChange(!value)} />${label}</label>`;
