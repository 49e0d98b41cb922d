import { useState } from "preact/hooks";
import { Failure } from "../../components/Banner.js";
import { Basket, linesOf } from "../../components/Basket.js";
import { Button } from "../../components/Button.js";
import { Check, Field } from "../../components/Field.js";
import { Lines } from "../../components/Lines.js";
import { PlaceFields } from "../../components/PlaceFields.js";
import { FROM_CONSOLE, useAction } from "../../lib/action.js";
import { submitted, useForm } from "../../lib/form.js";
import { total } from "../../lib/format.js";
import { html } from "../../lib/ui.js";
import { bookIn } from "./booking.js";

/** Books goods into stock without touching any order. */
export function Unordered() {
  const [picked, setPicked] = useState(/** @type {import("../../components/Basket.js").Picked[]} */ ([]));
  const dock = useForm({ zone: "", bin: "", inspect: /** @type {boolean} */ (false), note: "" });
  const action = useAction();
  const lines = linesOf(picked);

  const review = () =>
    action.run(
      async (send) => {
        await bookIn(send, lines, dock.values, {
          reason: dock.values.note || "Received with no order",
          source_refs: FROM_CONSOLE,
        });
        setPicked([]);
        return `Received ${total(lines.map((line) => line.qty))}.`;
      },
      { verb: "Receive into stock", preview: html`<${Lines} of=${lines} />` },
    );

  return html`
    <${Basket} picked=${picked} setPicked=${setPicked} form="dock" />
    <form id="dock" class="card stack" onSubmit=${submitted(review)}>
      <div class="fields"><${PlaceFields} ...${dock.values} onChange=${dock.set} /></div>
      <${Field} label="Delivery note" ...${dock.field("note")} />
      <${Check} label="Hold for inspection" ...${dock.field("inspect")} />
      <${Failure} of=${action} />
      <${Button} kind="primary" busy=${action.busy} disabled=${lines.length === 0}>Review<//>
    </form>`;
}
