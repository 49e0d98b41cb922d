import { session } from "../lib/session.js";
import { html } from "../lib/ui.js";
import { Login } from "../screens/Login.js";
import { Pickers } from "../screens/Pickers.js";
import { Shell } from "./Shell.js";

export function App() {
  const { login, roles, notice } = session.use();
  return !login ? html`<${Login} notice=${notice} />` : !roles ? html`<${Pickers} />` : html`<${Shell} />`;
}
