import { drain, post } from "../lib/api.js";
import { label } from "../lib/format.js";
import { useLoad } from "../lib/loading.js";
import { html } from "../lib/ui.js";
import { Field, Select } from "./Field.js";

/**
 * A zone and a bin, chosen from the facility's own. Where it has none, or they cannot be read, they are typed.
 * @param {{ zone: string, bin: string, onChange: (place: { zone: string, bin: string }) => void, required?: boolean }} props
 */
export function PlaceFields({ zone, bin, onChange, required }) {
  const zones = useLoad(() => drain((next_token) => post("/ics/zone/list", { limit: 64, next_token })), []).data ?? [];
  const bins =
    useLoad(
      async () =>
        zone && zones.length
          ? drain((next_token) => post("/ics/bin/list", { zone_code: zone, limit: 256, next_token }))
          : [],
      [zone, zones.length],
    ).data ?? [];
  const setZone = (/** @type {string} */ code) => onChange({ zone: code, bin: "" });
  const setBin = (/** @type {string} */ code) => onChange({ zone, bin: code });
  return html`
    ${
      zones.length
        ? html`<${Select} label="Zone" value=${zone} onChange=${setZone} required=${required} choices=${[["", required ? "Choose…" : "None"], ...zones.map((one) => [one.zone_code, label(one)])]} />`
        : html`<${Field} label="Zone" value=${zone} onChange=${setZone} required=${required} />`
    }
    ${
      bins.length
        ? html`<${Select} label="Bin" value=${bin} onChange=${setBin} choices=${[["", "None"], ...bins.map((one) => [one.bin_code, one.caption || one.bin_code])]} />`
        : html`<${Field} label="Bin" value=${bin} onChange=${setBin} disabled=${!zone} />`
    }`;
}
