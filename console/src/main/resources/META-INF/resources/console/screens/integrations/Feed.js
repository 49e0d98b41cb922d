import { useEffect, useState } from "preact/hooks";
import { Badge } from "../../components/Badge.js";
import { Button } from "../../components/Button.js";
import { Item, List } from "../../components/List.js";
import { ActorName, VariantName } from "../../components/Names.js";
import { post } from "../../lib/api.js";
import { change, moment, words } from "../../lib/format.js";
import { can } from "../../lib/session.js";
import { html } from "../../lib/ui.js";
import { Payload } from "./Payload.js";

const AT_FIRST = 30;
const KEPT = 200;
const RETRY_MS = 3000;

/** The org's latest events, newest first, and each new one as it happens. */
export function Feed() {
  const [state, setState] = useState(/** @type {{ data?: Schemas["Event"][], error?: Error }} */ ({}));
  const [live, setLive] = useState(true);

  useEffect(() => {
    let wanted = live;
    (async () => {
      let after = state.data?.[0]?.sequence;
      while (wanted) {
        try {
          const first = after === undefined;
          after ??= Math.max(0, (await post("/ipm/cdc/list", { limit: 1 })).last_sequence - AT_FIRST);
          const page = await post("/ipm/cdc/list", {
            after_sequence: after,
            limit: KEPT,
            wait_seconds: first ? 0 : 25,
          });
          // After a flood, such as an import, only its end is worth showing.
          after = Math.max(page.items.at(-1)?.sequence ?? after, page.last_sequence - KEPT);
          setState((old) => (wanted ? { data: [...page.items.reverse(), ...(old.data ?? [])].slice(0, KEPT) } : old));
        } catch (error) {
          setState((old) => ({ ...old, error: /** @type {Error} */ (error) }));
          await new Promise((resume) => setTimeout(resume, RETRY_MS));
        }
      }
    })();
    return () => void (wanted = false);
  }, [live]);

  return html`
    <div class="row">
      <p class="grow"><${Badge} tone=${live ? "green" : "yellow"}>${live ? "Live" : "Paused"}<//></p>
      <${Button} onClick=${() => setLive(!live)}>${live ? "Pause" : "Resume"}<//>
    </div>
    <${List} pages=${state} what="events" empty="Nothing has happened yet.">
      ${(/** @type {Schemas["Event"]} */ event) => html`<${Happening} key=${event.event_id} event=${event} />`}
    <//>`;
}

/** @param {{ event: Schemas["Event"] }} props */
function Happening({ event }) {
  const data =
    /** @type {{ variant_id?: string, caption?: string, po_code?: string, code?: string, qty_delta?: number, uom?: string }} */ (
      event.data
    );
  const about =
    data.variant_id && can("products")
      ? html`<${VariantName} id=${data.variant_id} />`
      : (data.caption ?? data.po_code ?? data.code);
  return html`
    <${Item} title=${html`${words(event.action)}${about && ": "}${about}`} end=${!!data.qty_delta && change(data.qty_delta, data.uom)}
      detail=${html`${moment(event.occurred_at)} · <${ActorName} actor=${event.request_context.actor} />${event.reason !== event.action && ` · ${event.reason}`}`}>
      <${Payload} of=${event} />
    <//>`;
}
