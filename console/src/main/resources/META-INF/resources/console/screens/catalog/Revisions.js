import { useState } from "preact/hooks";
import { Status } from "../../components/Badge.js";
import { Failure } from "../../components/Banner.js";
import { Button } from "../../components/Button.js";
import { Select } from "../../components/Field.js";
import { Heading } from "../../components/Heading.js";
import { Item, List } from "../../components/List.js";
import { Loaded } from "../../components/Loaded.js";
import { ActorName } from "../../components/Names.js";
import { Table } from "../../components/Table.js";
import { useAction } from "../../lib/action.js";
import { get } from "../../lib/api.js";
import { moment } from "../../lib/format.js";
import { useLoad, usePages } from "../../lib/loading.js";
import { can } from "../../lib/session.js";
import { html, link } from "../../lib/ui.js";
import { differences } from "./differences.js";
import { publish } from "./Publish.js";

/** @typedef {Schemas["ShownRevision"]} Revision */

/** @param {{ id: string }} props */
export function Revisions({ id }) {
  const found = useLoad(async () => (await get("/pmc/product/get", { product_id: id })).product, [id]);
  const revisions = usePages(
    (next_token) => get("/pmc/product/revision/list", { product_id: id, online_state: "both", limit: 16, next_token }),
    [id],
  );
  const action = useAction();

  /** @param {Schemas["ProductRecord"]} product */
  function view(product) {
    const name = { product_id: id, expected_revision: product.revision };
    const { style_id, variant_id, channel_guid, channel_code } = product;

    /** @param {Revision} to */
    const rollBack = (to) =>
      action.run(
        (send) =>
          send("/pmc/product/online/set", {
            ...name,
            rev: to.rev,
            rev_id: to.rev_id,
            reason_code: "SYSTEM.MANUAL_ROLLBACK",
            reason: `Rolled to revision ${to.rev}`,
          }).then(() => `Revision ${to.rev} is online.`),
        {
          verb: "Put it online",
          preview: `${channel_code} will show revision ${to.rev}, from ${moment(to.published_at)}.`,
        },
      );
    const again = () =>
      action.run(
        (send) => publish(send, { style_id, variant_id, channel_guid, reason: "Published from the console" }),
        {
          verb: "Publish again",
          preview: `${channel_code} will show the product as the catalog has it now.`,
        },
      );
    const withdraw = () =>
      action.run(
        (send) =>
          send("/pmc/product/online/clear", { ...name, reason: "Taken offline from the console" }).then(
            () => "It is offline.",
          ),
        {
          verb: "Take offline",
          preview: `${channel_code} will stop showing it.`,
          danger: true,
        },
      );

    return html`
      <p class="muted">${product.sku ?? product.variant_code} on ${channel_code}, ${product.market_code}</p>
      <div class="row">
        ${
          can("publish") &&
          html`
          <${Button} disabled=${action.busy} onClick=${again}>Publish again<//>
          ${product.online_rev && html`<${Button} disabled=${action.busy} onClick=${withdraw}>Take offline<//>`}`
        }
      </div>
      <${Failure} of=${action} />
      <div class="columns">
        <section class="stack">
          <${List} pages=${revisions} what="revisions" empty="It has no revisions.">
            ${(/** @type {Revision} */ revision) => html`
              <${Item} title=${`Revision ${revision.rev}`} detail=${html`${moment(revision.published_at)} · <${ActorName} actor=${revision.actor} /> · ${revision.publish_reason}`}
                end=${
                  revision.online
                    ? html`<${Status} status="online" />`
                    : can("publish") &&
                      html`<${Button} disabled=${action.busy} onClick=${() => rollBack(revision)}>${revision.rev < (product.online_rev ?? 0) ? "Roll back" : "Put online"}<//>`
                } />`}
          <//>
        </section>
        ${revisions.data?.[1] && html`<${Comparison} key=${product.max_rev} revisions=${revisions.data} />`}
      </div>`;
  }

  return html`
    <${Heading} title=${found.data?.caption || "Product"} back=${link("catalog")}>
      ${found.data && html`<${Status} status=${found.data.online_rev ? "online" : "offline"} />`}
    <//>
    <${Loaded} state=${found} what="the product">${view}<//>`;
}

/** @param {{ revisions: Revision[] }} props */
function Comparison({ revisions }) {
  const newestFirst = [...revisions].sort((one, other) => other.rev - one.rev);
  const [from, setFrom] = useState("");
  const [to, setTo] = useState("");
  const pick = (/** @type {string} */ rev) => revisions.find((one) => String(one.rev) === rev);
  const [before, after] = [pick(from) ?? newestFirst[1], pick(to) ?? newestFirst[0]];
  const choices = newestFirst.map((one) => [String(one.rev), `Revision ${one.rev}`]);
  const rows = differences(before, after);
  return html`
    <section class="card stack">
      <h2>Compare</h2>
      <div class="fields">
        <${Select} label="From" choices=${choices} value=${String(before.rev)} onChange=${setFrom} />
        <${Select} label="To" choices=${choices} value=${String(after.rev)} onChange=${setTo} />
      </div>
      ${
        rows.length
          ? html`<${Table} label="Differences" columns=${["What", `Revision ${before.rev}`, `Revision ${after.rev}`]}
            rows=${rows.map(([what, old, now]) => [what, html`<span class="red toned">${old}</span>`, html`<span class="green toned">${now}</span>`])} />`
          : html`<p class="muted">The two say the same.</p>`
      }
    </section>`;
}
