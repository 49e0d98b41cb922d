import { useState } from "preact/hooks";
import { Status } from "../components/Badge.js";
import { Failure } from "../components/Banner.js";
import { Brand } from "../components/Brand.js";
import { Button } from "../components/Button.js";
import { Item, List } from "../components/List.js";
import { drain, post } from "../lib/api.js";
import { label } from "../lib/format.js";
import { useLoad } from "../lib/loading.js";
import { session, setSession } from "../lib/session.js";
import { html } from "../lib/ui.js";
import { logOut } from "./Login.js";

/** The org and then the facility. With only one there is nothing to ask. */
export function Pickers() {
  const { org } = session.use();
  return html`
    <main class="door">
      <${Brand} />
      <div class="stack">${org ? html`<${Facilities} org=${org} />` : html`<${Orgs} />`}</div>
      <${Button} icon="logout" onClick=${logOut}>Log out<//>
    </main>`;
}

function Orgs() {
  const choose = (/** @type {Org} */ org) => setSession({ login: session.get().login, org });
  const orgs = useLoad(async () => {
    const all = (await drain((next_token) => post("/ofm/org/list", { limit: 256, next_token }))).filter(
      (org) => org.status !== "doomed",
    );
    return all.length === 1 ? void choose(all[0]) : all;
  }, []);
  return html`
    <h1>Choose an organization</h1>
    <${List} pages=${orgs} what="organizations" empty="You do not belong to any organization yet. Ask an owner to invite you.">
      ${(/** @type {Org} */ org) => html`
        <${Item} title=${org.caption || org.orgcode} detail=${org.orgcode} end=${org.status !== "verified" && html`<${Status} status=${org.status} />`} onClick=${() => choose(org)} />`}
    <//>`;
}

/** @param {{ org: Org }} props */
function Facilities({ org }) {
  const [state, setState] = useState(/** @type {{ error?: Error }} */ ({}));

  /** @param {Facility | undefined} facility */
  async function enter(facility) {
    const member = await post("/ofm/member/resolve", { logical_guid: facility?.logical_guid });
    if (facility && !member.logical_access) {
      throw new Error(`You are not assigned to ${label(facility)}.`);
    }
    const everywhere = member.is_owner ? ["owner"] : member.roles;
    setSession({
      login: session.get().login,
      org,
      facility,
      roles: { org: everywhere, here: [...everywhere, ...(member.logical_roles ?? [])] },
    });
  }

  const facilities = useLoad(async () => {
    const all = await drain((next_token) => post("/ofm/member/facilities", { limit: 256, next_token }));
    return all.length <= 1 ? void (await enter(all[0])) : all;
  }, [org.org_guid]);

  return html`
    <div><h1>Choose a facility</h1><p class="muted">${org.caption || org.orgcode}</p></div>
    <${Failure} of=${state} />
    <${List} pages=${facilities} what="facilities" empty="">
      ${(/** @type {Facility} */ facility) => html`
        <${Item} title=${label(facility)} detail=${facility.code} end=${facility.status !== "active" && html`<${Status} status=${facility.status} />`}
          onClick=${() => enter(facility).catch((error) => setState({ error }))} />`}
    <//>
    <${Button} icon="back" onClick=${() => setSession({ login: session.get().login })}>Another organization<//>`;
}
