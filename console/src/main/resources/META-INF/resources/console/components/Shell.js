import { useEffect, useState } from "preact/hooks";
import { label } from "../lib/format.js";
import { refresh, useLoad } from "../lib/loading.js";
import { session, setSession } from "../lib/session.js";
import { html, link } from "../lib/ui.js";
import { SCREENS } from "../screens/index.js";
import { logOut } from "../screens/Login.js";
import { Banner } from "./Banner.js";
import { Brand } from "./Brand.js";
import { Button } from "./Button.js";
import { Confirmation } from "./Confirmation.js";
import { Icon } from "./Icon.js";
import { Loaded } from "./Loaded.js";
import { Toast } from "./Toast.js";

const IN_BAR = 4;

export function Shell() {
  const { login, org, facility } = session.get();
  const [hash, setHash] = useState(location.hash);
  const [online, setOnline] = useState(navigator.onLine);
  const [menuOpen, setMenuOpen] = useState(false);
  const screens = SCREENS.filter((screen) => screen.allowed());
  const [name, ...path] = partsOf(hash);
  const named = screens.find((screen) => screen.name === name);
  const screen = named ?? screens[0];
  const code = useLoad(screen.load, [screen.name]);

  useEffect(() => {
    const follow = () => {
      setHash(location.hash);
      setOnline(navigator.onLine);
    };
    const events = ["hashchange", "online", "offline"];
    events.forEach((event) => addEventListener(event, follow));
    follow();
    return () => events.forEach((event) => removeEventListener(event, follow));
  }, []);
  useEffect(() => {
    document.title = `${screen.title} · Shelfwire`;
    scrollTo(0, 0);
  }, [hash]);

  /** @param {(typeof SCREENS)[number]} to */
  const entry = (to) => html`
    <a href=${link(to.name)} aria-current=${to === screen ? "page" : undefined} onClick=${() => setMenuOpen(false)}>
      <${Icon} name=${to.name} />${to.title}
    </a>`;

  return html`
    <div class="shell">
      <nav class=${menuOpen ? "rail open" : "rail"} aria-label="Screens">
        <${Brand} />
        ${[...new Set(screens.map((one) => one.group))].map((group) => html`<h2>${group}</h2>${screens.filter((one) => one.group === group).map(entry)}`)}
      </nav>
      <header class="top">
        <button class="button place" title="Switch org or facility" onClick=${() => setSession({ login })}>
          <${Icon} name="switch" /><span>${[facility && label(facility), org?.caption || org?.orgcode].filter(Boolean).join(" · ")}</span>
        </button>
        <${Button} icon="refresh" title="Refresh" onClick=${refresh} />
        <${Button} icon="logout" title="Log out" onClick=${logOut} />
      </header>
      <main class="stack">
        ${!online && html`<${Banner} tone="red">There is no network. Nothing can be read or saved until it is back.<//>`}
        ${org?.status !== "verified" && html`<${Banner} tone="yellow">This org is ${org?.status}, so nothing in it can be changed.<//>`}
        <${Loaded} state=${code} what=${screen.title}>${() => html`<${code.data?.default} path=${named ? path : []} />`}<//>
      </main>
      <nav class="bar" aria-label="Main screens">
        ${screens.slice(0, IN_BAR).map(entry)}
        <button aria-expanded=${menuOpen} onClick=${() => setMenuOpen(!menuOpen)}><${Icon} name="menu" />More</button>
      </nav>
      <${Confirmation} />
      <${Toast} />
    </div>`;
}

/** @param {string} hash */
function partsOf(hash) {
  try {
    return hash.split("/").slice(1).map(decodeURIComponent);
  } catch {
    return [];
  }
}
