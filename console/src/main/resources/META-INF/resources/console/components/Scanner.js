import { useEffect, useRef, useState } from "preact/hooks";
import { submitted } from "../lib/form.js";
import { html } from "../lib/ui.js";
import { receivers } from "../lib/wedge.js";
import { Button } from "./Button.js";
import { Camera, hasCamera } from "./Camera.js";

/**
 * Takes a code from the camera, a keyboard-wedge scanner or typing. When `continuous`, the camera stays open.
 * @param {{ label: string, onScan: (code: string) => void, continuous?: boolean, busy?: boolean }} props
 */
export function Scanner({ label, onScan, continuous, busy }) {
  const input = useRef(/** @type {HTMLInputElement | null} */ (null));
  const latest = useRef(onScan);
  const [watching, setWatching] = useState(false);
  latest.current = onScan;

  useEffect(() => {
    const receive = (/** @type {string} */ code) => latest.current(code);
    receivers.push(receive);
    return () => void receivers.splice(receivers.indexOf(receive), 1);
  }, []);

  function typed() {
    const code = input.current?.value.trim();
    input.current?.form?.reset();
    if (code) {
      onScan(code);
    }
  }

  /** @param {string} code */
  function seen(code) {
    setWatching(continuous === true);
    onScan(code);
  }

  return html`
    <form class="row single" role="search" data-scans aria-busy=${busy} onSubmit=${submitted(typed)}>
      <input ref=${input} aria-label=${label} placeholder=${label} maxlength="256" autocomplete="off" autocapitalize="off" enterkeyhint="search" />
      <${Button} icon="search" title="Find" />
      ${hasCamera() && html`<${Button} icon="camera" title="Scan with the camera" pressed=${watching} onClick=${() => setWatching(!watching)} />`}
    </form>
    ${watching && html`<${Camera} onScan=${seen} />`}`;
}
