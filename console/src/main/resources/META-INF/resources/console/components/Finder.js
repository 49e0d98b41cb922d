import { useEffect, useRef, useState } from "preact/hooks";
import { post } from "../lib/api.js";
import { resolve } from "../lib/barcodes.js";
import { label } from "../lib/format.js";
import { html } from "../lib/ui.js";
import { Failure } from "./Banner.js";
import { Item } from "./List.js";
import { Scanner } from "./Scanner.js";

const MAX_MATCHES = 20;

/**
 * Finds a variant by a scan, a code or some of its name. Scans are handled in the order in which they were made.
 * @param {{ onFind: (variantId: string) => void, continuous?: boolean, scanned?: string }} props
 */
export function Finder({ onFind, continuous, scanned }) {
  const [state, setState] = useState(/** @type {{ busy?: boolean, matches?: Schemas["Hit"][], error?: Error }} */ ({}));
  const queue = useRef(Promise.resolve());
  const latest = useRef(onFind);
  latest.current = onFind;

  /** @param {string} id */
  function pick(id) {
    setState({});
    latest.current(id);
  }

  /** @param {string} text */
  async function find(text) {
    setState({ busy: true });
    const id = await resolve(text);
    if (id) {
      return pick(id);
    }
    const { results } = await post("/pvm/product/search", { q: text, entity_type: "variant", limit: MAX_MATCHES });
    setState(
      results.length
        ? { matches: results }
        : { error: new Error(`Nothing has the code or name “${text}”. Try its SKU, or a word of its name.`) },
    );
  }

  /** @param {string} text */
  function enqueue(text) {
    queue.current = queue.current.then(() => find(text)).catch((error) => setState({ error }));
  }

  useEffect(() => void (scanned && enqueue(scanned)), [scanned]);

  return html`
    <${Scanner} label="Barcode, SKU or name" onScan=${enqueue} continuous=${continuous} busy=${state.busy} />
    <${Failure} of=${state} />
    ${
      state.matches &&
      html`
      <ul class="list" aria-label="Matches">
        ${state.matches.map((match) => html`<li><${Item} title=${label(match)} detail=${match.sku ?? match.code} onClick=${() => pick(match.entity_id)} /></li>`)}
      </ul>
      ${state.matches.length === MAX_MATCHES && html`<p class="muted">These are the first ${MAX_MATCHES}. Add a word to narrow them.</p>`}`
    }`;
}
