import { Failure } from "../components/Banner.js";
import { Button } from "../components/Button.js";
import { Facts } from "../components/Facts.js";
import { Heading } from "../components/Heading.js";
import { Table } from "../components/Table.js";
import { useAction } from "../lib/action.js";
import { diagnostics, post } from "../lib/api.js";
import { count, label } from "../lib/format.js";
import { useLoad } from "../lib/loading.js";
import { session } from "../lib/session.js";
import { html } from "../lib/ui.js";

export default function Support() {
  const { login, org, facility, roles } = session.get();
  const action = useAction();
  // So that the version is known even if this is the first screen.
  useLoad(() => post("/ofm/member/resolve", {}), []);
  const calls = diagnostics.calls.slice(0, 10).map((call) => [call.path, String(call.status), call.id]);
  const facts = [
    ["User", login?.email],
    ["Organization", org?.orgcode],
    ["Facility", facility ? label(facility) : "None"],
    ["Roles", [...new Set(roles?.here)].join(", ") || "None"],
    ["Session age", count(Math.floor((Date.now() - Date.parse(login?.since ?? "")) / 60_000), "minute")],
    ["API version", diagnostics.version],
    ["Build", diagnostics.calls[0]?.build],
    ["Device", navigator.userAgent],
  ];

  const copy = () =>
    action.run(async () => {
      if (!navigator.clipboard) {
        throw new Error("A browser copies only from a page that came over HTTPS. Select the text instead.");
      }
      await navigator.clipboard.writeText(
        [...facts.map((fact) => fact.join(": ")), ...calls.map((call) => call.join(" "))].join("\n"),
      );
      return "Copied. It holds no passcode or session.";
    });

  return html`
    <${Heading} title="Support"><${Button} onClick=${copy}>Copy for a ticket<//><//>
    <${Failure} of=${action} />
    <section class="card"><${Facts} of=${facts} /></section>
    <section class="card stack tight"><h2>Last calls</h2><${Table} label="Last calls" columns=${["Call", "Status", "Request ID"]} rows=${calls} /></section>`;
}
