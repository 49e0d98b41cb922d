import { useState } from "preact/hooks";
import { Banner, Failure } from "../components/Banner.js";
import { Buckets } from "../components/Buckets.js";
import { Button } from "../components/Button.js";
import { Amount, Notes, Select } from "../components/Field.js";
import { Ledger } from "../components/Ledger.js";
import { ProductCard } from "../components/ProductCard.js";
import { ProductScreen } from "../components/ProductScreen.js";
import { Tabs } from "../components/Tabs.js";
import { FROM_CONSOLE, POLICIES, useAction } from "../lib/action.js";
import { submitted, useForm } from "../lib/form.js";
import { change, codeOf, quantity, words } from "../lib/format.js";
import { ADJUSTMENT_REASONS, reasonLabel } from "../lib/reasons.js";
import { html } from "../lib/ui.js";

const LARGE = 100;
const CONDITIONS = ["available", "quarantine", "damaged"].map((bucket) => [bucket, words(bucket)]);

/** @typedef {"available" | "quarantine" | "damaged"} Condition */

/** @param {ScreenProps} props */
export default function Adjustments({ path }) {
  return html`<${ProductScreen} name="adjustments" title="Adjustments" id=${path[0]} idle="Scan the item whose stock is wrong." view=${Adjust} />`;
}

/** @param {Required<import("../components/ProductScreen.js").Product>} props */
function Adjust({ variant, stock }) {
  const [mode, setMode] = useState("quantity");
  const form = useForm({
    sign: "-1",
    qty: "",
    from: /** @type {Condition} */ ("available"),
    to: /** @type {Condition} */ ("damaged"),
    code: ADJUSTMENT_REASONS[0][0],
    notes: "",
  });
  const action = useAction();
  const { sign, from, to, code, notes } = form.values;
  const qty = Number(form.values.qty);
  const delta = qty * Number(sign);
  const what = mode === "quantity" ? change(delta, stock.uom) : `${quantity(qty, stock.uom)} from ${from} to ${to}`;
  const summary = `${codeOf(variant)}: ${what} (${reasonLabel(code)})`;
  const warning = qty >= LARGE && `${quantity(qty, stock.uom)} is a large change. Check it before you go on.`;

  const record = () =>
    action.run(
      async (send) => {
        const common = { variant_id: variant.variant_id, reason_code: code, policy_versions: POLICIES };
        const cause = { reason: notes, source_refs: FROM_CONSOLE };
        await (mode === "quantity"
          ? send("/ics/adjustment/create", {
              adjustment: { ...common, delta_qty: { qty: delta }, bucket: from },
              ...cause,
            })
          : send("/ics/stock/transition", {
              transition: { ...common, qty: { qty }, from_bucket: from, to_bucket: to },
              ...cause,
            }));
        form.set({ qty: "", notes: "" });
        return `${mode === "quantity" ? "Adjusted" : "Moved"} ${summary}`;
      },
      {
        verb: "Adjust stock",
        warning,
        preview:
          summary + (mode === "quantity" ? `. That leaves ${quantity(stock.on_hand + delta, stock.uom)} on hand.` : ""),
      },
    );

  return html`
    <${ProductCard} variant=${variant}><${Buckets} stock=${stock} brief /><//>
    <div class="columns">
      <section class="card stack">
        <${Tabs} tabs=${[
          ["quantity", "Quantity"],
          ["condition", "Condition"],
        ]} value=${mode} onChange=${setMode} />
        <form class="stack" onSubmit=${submitted(record)}>
          <div class="fields">
            ${
              mode === "quantity" &&
              html`<${Select} label="Change" choices=${[
                ["-1", "Remove"],
                ["1", "Add"],
              ]} ...${form.field("sign")} />`
            }
            <${Select} label=${mode === "quantity" ? "Stock that is" : "From"} choices=${CONDITIONS} ...${form.field("from")} />
            ${mode === "condition" && html`<${Select} label="To" choices=${CONDITIONS} ...${form.field("to")} />`}
          </div>
          <div class="fields">
            <${Amount} label="Quantity" unit=${stock.uom} min="0.000001" required ...${form.field("qty")} />
            <${Select} label="Reason" choices=${ADJUSTMENT_REASONS} ...${form.field("code")} />
          </div>
          <${Notes} label="What happened" required ...${form.field("notes")} />
          ${warning && html`<${Banner} tone="yellow">${warning}<//>`}
          <${Failure} of=${action} />
          <${Button} kind="primary" busy=${action.busy}>Review<//>
        </form>
      </section>
      <section class="stack tight"><h2>Recent activity</h2><${Ledger} variantId=${variant.variant_id} brief /></section>
    </div>`;
}
