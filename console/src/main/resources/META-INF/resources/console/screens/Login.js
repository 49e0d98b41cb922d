import { useState } from "preact/hooks";
import { Banner, Failure } from "../components/Banner.js";
import { Brand } from "../components/Brand.js";
import { Button } from "../components/Button.js";
import { Field } from "../components/Field.js";
import { randomKey } from "../lib/action.js";
import { post } from "../lib/api.js";
import { submitted, useForm } from "../lib/form.js";
import { session, setSession } from "../lib/session.js";
import { html } from "../lib/ui.js";

/** @param {{ notice?: string }} props */
export function Login({ notice }) {
  const form = useForm({ email: "", passcode: "" });
  const [state, setState] = useState(/** @type {{ busy?: boolean, error?: Error }} */ ({}));

  function logIn() {
    setState({ busy: true });
    post("/usm/session/create", { ...form.values, caption: "console", idempotency_key: randomKey() }).then(
      (made) =>
        setSession({
          login: {
            guid: made.session_guid ?? "",
            userId: made.user_id,
            email: form.values.email,
            since: new Date().toISOString(),
          },
        }),
      (error) => setState({ error }),
    );
  }

  return html`
    <main class="door">
      <${Brand} />
      <form class="card stack" onSubmit=${submitted(logIn)}>
        <h1>Log in</h1>
        ${notice && !state.error && html`<${Banner} tone="yellow">${notice}<//>`}
        <${Field} label="Email" type="email" autocomplete="username" required ...${form.field("email")} />
        <${Field} label="Passcode" type="password" autocomplete="current-password" required ...${form.field("passcode")} />
        <${Failure} of=${state} />
        <${Button} kind="primary" busy=${state.busy}>Log in<//>
      </form>
      <a class="button" href="/public/v1/passcode">Online shop owner with no passcode?</a>
    </main>`;
}

export function logOut() {
  const guid = session.get().login?.guid ?? "";
  setSession({});
  location.hash = "";
  post("/usm/session/close", { session_guid: guid, idempotency_key: randomKey() }).catch(() => {
    if (!session.get().login) {
      setSession({
        notice: "You are logged out here, but the server was not told. The session ends by itself within an hour.",
      });
    }
  });
}
