import { useEffect, useRef } from "preact/hooks";
import { html } from "../lib/ui.js";
import { Icon } from "./Icon.js";

/**
 * A screen's title. It takes the focus if nothing else has it, so that a screen reader says where the user now is.
 * @param {{ title: Children, back?: string, children?: Children }} props
 */
export function Heading({ title, back, children }) {
  const heading = useRef(/** @type {HTMLElement | null} */ (null));
  useEffect(() => {
    if (!document.activeElement?.closest("main")) {
      heading.current?.focus({ preventScroll: true });
    }
  }, []);
  return html`
    <div class="row single">
      ${back && html`<a class="button bare" href=${back} aria-label="Back"><${Icon} name="back" /></a>`}
      <h1 class="grow" tabindex="-1" ref=${heading}>${title}</h1>
      ${children}
    </div>`;
}
