import { useEffect, useRef, useState } from "preact/hooks";
import { post } from "../lib/api.js";
import { resolve } from "../lib/barcodes.js";
import { label } from "../lib/format.js";
import { html } from "../lib/ui.js";
import { Banner } from "./Banner.js";
import { Button } from "./Button.js";
import { Item } from "./List.js";
import { Scanner } from "./Scanner.js";

const MAX_MATCHES = 20;

/**
 * Finds a variant by a scan, a code or some of its name. Scans are handled in the order in which they were made.
 * @param {{ onFind: (variantId: string) => void, continuous?: boolean, scanned?: string }} props
 */
export function Finder({ onFind, continuous, scanned }) {
  const [state, setState] = useState(/** @type {{ busy?: boolean, matches?: Schemas["Hit"][] }} */ ({}));
  const [missed, setMissed] = useState(/** @type {string[]} */ ([]));
  const queue = useRef(Promise.resolve());
  const latest = useRef(onFind);
  latest.current = onFind;

  /** @param {string} id */
  async function pick(id) {
    setState({});
    return latest.current(id);
  }

  /** @param {string} text */
  async function find(text) {
    setState({ busy: true });
    const id = await resolve(text);
    if (id) {
      return pick(id);
    }
    const { results } = await post("/pvm/product/search", { q: text, entity_type: "variant", limit: MAX_MATCHES });
    if (results.length === 0) {
      throw new Error("Nothing has that code or name. Try its SKU, or a word of its name.");
    }
    setState({ matches: results });
    setMissed((old) => (continuous && /^\d+$/.test(text) ? [...old, `“${text}”: No product has that barcode.`] : old));
  }

  /** @param {string} text */
  function enqueue(text) {
    queue.current = queue.current
      .then(() => find(text))
      .then(
        () => (continuous ? undefined : setMissed([])),
        (error) => miss(text, error),
      );
  }

  /** In continuous use the next scan comes at once, so a failure stays until it has been seen. @type {(text: string, error: Error) => void} */
  const miss = (text, error) => {
    setState({});
    setMissed((old) => [...(continuous ? old : []), `“${text}”: ${error.message}`]);
  };
  useEffect(() => void (scanned && enqueue(scanned)), [scanned]);

  return html`
    <${Scanner} label="Barcode, SKU or name" onScan=${enqueue} continuous=${continuous} busy=${state.busy} />
    ${missed.length > 0 && html`<${Banner} tone="red">${missed.map((line) => html`<p>${line}</p>`)}${continuous && html`<${Button} onClick=${() => setMissed([])}>Dismiss<//>`}<//>`}
    ${
      state.matches &&
      html`
      <ul class="list" aria-label="Matches">
        ${state.matches.map((match) => html`<li><${Item} title=${label(match)} detail=${match.sku ?? match.code} onClick=${() => pick(match.entity_id).catch((error) => miss(label(match), error))} /></li>`)}
      </ul>
      ${state.matches.length === MAX_MATCHES && html`<p class="muted">These are the first ${MAX_MATCHES}. Add a word to narrow them.</p>`}`
    }`;
}
