import { html } from "../lib/ui.js";

/** @param {{ tabs: ([value: string, text: string] | false)[], value: string, onChange: (value: string) => void }} props */
export function Tabs({ tabs, value, onChange }) {
  const shown = tabs.filter((tab) => tab !== false);

  /** @param {KeyboardEvent & { currentTarget: HTMLElement }} event */
  function step(event) {
    const by = { ArrowLeft: shown.length - 1, ArrowRight: 1 }[event.key];
    if (by) {
      const next = (shown.findIndex(([name]) => name === value) + by) % shown.length;
      event.currentTarget.querySelectorAll("button")[next].focus();
      onChange(shown[next][0]);
    }
  }

  return (
    shown.length > 1 &&
    html`
    <div class="tabs" role="tablist" onKeyDown=${step}>
      ${shown.map(
        ([name, text]) => html`
        <button role="tab" aria-selected=${name === value} tabindex=${name === value ? 0 : -1} onClick=${() => onChange(name)}>${text}</button>`,
      )}
    </div>`
  );
}
