import { html } from "../lib/ui.js";

/** @param {{ label: string, columns: string[], rows: Children[][] }} props */
export const Table = ({ label, columns, rows }) => html`
  <div class="scrolls">
    <table aria-label=${label}>
      <thead><tr>${columns.map((column) => html`<th scope="col">${column}</th>`)}</tr></thead>
      <tbody>${rows.map((cells) => html`<tr>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</tbody>
    </table>
  </div>`;
