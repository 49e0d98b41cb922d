import { Banner } from "../../components/Banner.js";
import { html } from "../../lib/ui.js";

/** @param {{ secret?: string }} props */
export const Secret = ({ secret }) =>
  secret &&
  html`
  <${Banner} tone="yellow"><p>Give the receiver this signing secret. It is not shown again.</p><pre>${secret}</pre><//>`;
