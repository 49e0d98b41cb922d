import { useEffect, useRef } from "preact/hooks";
import { html } from "../lib/ui.js";
import { Button } from "./Button.js";
import { Icon } from "./Icon.js";
import { Empty, Loaded } from "./Loaded.js";

/**
 * A list that is read a page at a time, as its end comes into view or on request.
 * @param {{ pages: import("../lib/loading.js").Pages<unknown>, what: string, empty: Children, children: (item: any) => Children }} props
 */
export function List({ pages, what, empty, children }) {
  const end = useRef(/** @type {HTMLElement | null} */ (null));
  useEffect(() => {
    const watcher = new IntersectionObserver(
      ([seen]) => seen.isIntersecting && scrollY > 0 && !pages.error && pages.more?.(),
    );
    if (end.current) {
      watcher.observe(end.current);
    }
    return () => watcher.disconnect();
  }, [pages.data, pages.error]);
  return html`
    <${Loaded} state=${pages} what=${what}>
      ${(/** @type {unknown[]} */ items) => html`
        ${
          items.length === 0 && !pages.more
            ? html`<${Empty}>${empty}<//>`
            : html`<ul class="list" aria-label=${what}>${items.map(children).map((line) => html`<li key=${/** @type {{ key?: unknown }} */ (line).key}>${line}</li>`)}</ul>`
        }
        ${pages.more && html`<div class="stack" ref=${end}><${Button} onClick=${pages.more}>Load more<//></div>`}`}
    <//>`;
}

/**
 * A line of a list: a link with `href`, a button with `onClick`, or with children something that opens to show them.
 * @param {{ title: Children, detail?: Children, end?: Children, href?: string, onClick?: () => void, children?: Children }} props
 */
export function Item({ title, detail, end, href, onClick, children }) {
  const tag = children ? "summary" : href ? "a" : onClick ? "button" : "div";
  const line = html`
    <${tag} class="item" href=${href} onClick=${onClick} type=${tag === "button" ? "button" : undefined}>
      <div class="grow"><strong>${title}</strong><div class="muted">${detail}</div></div>
      ${end && html`<div class="end">${end}</div>`}
      ${tag !== "div" && html`<${Icon} name="next" />`}
    <//>`;
  return children ? html`<details>${line}<div class="inset stack tight">${children}</div></details>` : line;
}
