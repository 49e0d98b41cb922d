import { codeOf, nameOf, unitOf } from "../lib/format.js";
import { variant } from "../lib/lookups.js";
import { html } from "../lib/ui.js";
import { Button } from "./Button.js";
import { Amount } from "./Field.js";
import { Finder } from "./Finder.js";
import { Empty } from "./Loaded.js";

/** @typedef {{ variant: Variant, qty: string }} Picked */

/** @param {Picked[]} picked */
export const linesOf = (picked) =>
  picked.map((one) => ({
    variant_id: one.variant.variant_id,
    qty: { qty: Number(one.qty), uom: unitOf(one.variant) },
  }));

/**
 * Lines that are built up by scanning, each scan adding one. Its fields belong to the form with the id `form`.
 * @param {{ picked: Picked[], setPicked: (change: (old: Picked[]) => Picked[]) => void, form: string, more?: (one: Picked) => Children }} props
 */
export function Basket({ picked, setPicked, form, more }) {
  /** @type {(id: string, qty: (old: string) => string) => (old: Picked[]) => Picked[]} */
  const changing = (id, qty) => (old) =>
    old.map((one) => (one.variant.variant_id === id ? { ...one, qty: qty(one.qty) } : one));

  /** @param {string} id */
  async function add(id) {
    const found = await variant(id);
    setPicked((old) =>
      old.some((one) => one.variant.variant_id === id)
        ? changing(id, (qty) => String(Number(qty) + 1))(old)
        : [...old, { variant: found, qty: "1" }],
    );
  }

  return html`
    <${Finder} onFind=${add} continuous />
    ${
      picked.length === 0
        ? html`<${Empty} icon="scan">Scan each item. Scanning it again adds one more.<//>`
        : html`
        <ul class="list" aria-label="Items">
          ${picked.map(
            (one) => html`
            <li key=${one.variant.variant_id} class="inset row">
              <div class="grow"><strong>${nameOf(one.variant)}</strong><p class="muted">${codeOf(one.variant)}</p></div>
              <div class="narrow">
                <${Amount} label="Quantity" unit=${unitOf(one.variant)} min="0.000001" required form=${form} value=${one.qty}
                  onChange=${(/** @type {string} */ qty) => setPicked(changing(one.variant.variant_id, () => qty))} />
              </div>
              <${Button} icon="close" kind="low" title=${`Remove ${nameOf(one.variant)}`} onClick=${() => setPicked((old) => old.filter((other) => other !== one))} />
              ${more && html`<div class="fields whole">${more(one)}</div>`}
            </li>`,
          )}
        </ul>`
    }`;
}
