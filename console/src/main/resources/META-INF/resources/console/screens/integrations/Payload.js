import { can } from "../../lib/session.js";
import { html } from "../../lib/ui.js";

/**
 * An event in full. The server tells a catalog's editors its landed costs, but the console shows costs only to cost roles.
 * @param {{ of: unknown }} props
 */
export const Payload = ({ of }) =>
  html`<pre>${JSON.stringify(of, (field, value) => (field.endsWith("landed_minor") && !can("cost") ? undefined : value), 2)}</pre>`;
