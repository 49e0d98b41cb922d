import { words } from "../lib/format.js";
import { reasonLabel, reasonTone } from "../lib/reasons.js";
import { html } from "../lib/ui.js";

const TONES = Object.entries({
  yellow: /submitted|pending|paused|partially_received|qc_hold|qc_partial/,
  blue: /approved|issued|preparing/,
  purple: /shipped|ready/,
  red: /rejected|cancelled|revoked|doomed|failed/,
  green: /^(received|completed|active|online|fulfilled|qc_accepted|delivered)$/,
});

/** @param {{ tone?: string, children: Children }} props */
export const Badge = ({ tone = "grey", children }) => html`<span class=${`badge ${tone}`}>${children}</span>`;

/** @param {{ status: string }} props */
export const Status = ({ status }) =>
  html`<${Badge} tone=${TONES.find(([, statuses]) => statuses.test(status))?.[0]}>${words(status)}<//>`;

/** @param {{ code?: string }} props */
export const Reason = ({ code }) => code && html`<${Badge} tone=${reasonTone(code)}>${reasonLabel(code)}<//>`;
