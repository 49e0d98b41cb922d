import { render } from "preact";
import { App } from "./components/App.js";
import { listenForWedge } from "./lib/wedge.js";
import { html } from "./lib/ui.js";

listenForWedge();
render(html`<${App} />`, document.body);
