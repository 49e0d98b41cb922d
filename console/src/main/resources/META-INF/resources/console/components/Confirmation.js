import { useEffect, useRef } from "preact/hooks";
import { question } from "../lib/action.js";
import { html } from "../lib/ui.js";
import { Banner } from "./Banner.js";
import { Button } from "./Button.js";

/** Shows what an action is about to do, and asks. */
export function Confirmation() {
  const asked = question.use();
  const dialog = useRef(/** @type {HTMLDialogElement | null} */ (null));
  useEffect(() => dialog.current?.showModal(), [asked]);
  useEffect(() => () => question.get()?.answer(false), []);
  return (
    asked &&
    html`
    <dialog ref=${dialog} aria-labelledby="question" onClose=${() => asked.answer(false)}>
      <div class="stack">
        <h2 id="question">${asked.verb}?</h2>
        <div class=${asked.danger ? "red toned" : ""}>${asked.preview}</div>
        ${asked.warning && html`<${Banner} tone="yellow">${asked.warning}<//>`}
        <div class="fields">
          <${Button} onClick=${() => asked.answer(false)}>Not now<//>
          <${Button} kind=${asked.danger ? "primary red" : "primary"} onClick=${() => asked.answer(true)}>${asked.verb}<//>
        </div>
      </div>
    </dialog>`
  );
}
