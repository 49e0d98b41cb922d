import { fileAddress, get } from "../lib/api.js";
import { codeOf, label, money, nameOf, words } from "../lib/format.js";
import { useLoad } from "../lib/loading.js";
import { option } from "../lib/lookups.js";
import { html } from "../lib/ui.js";
import { Badge, Status } from "./Badge.js";

/** @param {{ variant: Variant, children?: Children }} props */
export function ProductCard({ variant, children }) {
  const options = useLoad(
    () => Promise.all(variant.selections.map((chosen) => option(chosen.option_id ?? ""))),
    [variant.variant_id],
  );
  const barcodes = useLoad(
    () => get("/pvm/barcode/list", { variant_id: variant.variant_id, status: "active", limit: 64 }),
    [variant.variant_id],
  ).data;
  const barcode = barcodes?.find((one) => one.is_primary) ?? barcodes?.[0];
  const picture = usePictures(variant)[0];
  const price = variant.template_econ?.template_expected_retail_minor;
  return html`
    <section class="card stack" aria-label="Product">
      <div class="row single">
        ${picture && html`<img class="picture" src=${picture} alt="" />`}
        <div class="grow stack tight">
          <h2>${nameOf(variant)}</h2>
          <div class="row">
            <span class="muted">${codeOf(variant)}${barcode && ` · ${barcode.value}`}</span>
            ${options.data?.map((chosen) => html`<${Badge}>${words(chosen.group_code)}: ${label(chosen)}<//>`)}
            ${variant.kit_type && html`<${Badge} tone="purple">${words(variant.kit_type)} kit<//>`}
            <${Status} status=${variant.status} />
          </div>
        </div>
        ${price !== undefined && html`<strong class="price">${money(price, variant.template_econ?.currency)}</strong>`}
      </div>
      ${children}
    </section>`;
}

/**
 * The images attached to the catalog's comments on a variant, and then on its style.
 * @param {Variant} variant
 */
export function usePictures(variant) {
  const targets = /** @type {const} */ ([
    ["variant", variant.variant_id],
    ["style", variant.style_id],
  ]);
  const { data } = useLoad(
    () =>
      Promise.all(
        targets.map(([target_type, target_id]) =>
          get("/pvm/comment/list", { target_type, target_id, include_urls: true }),
        ),
      ),
    [variant.variant_id],
  );
  return (data ?? [])
    .flatMap((page) => page.items.flatMap((comment) => comment.attachments))
    .flatMap((file) =>
      file.download_url && /^image\/(png|jpeg|webp|gif)/.test(file.content_type ?? "")
        ? [fileAddress(file.download_url)]
        : [],
    );
}
