import { Button } from "../../components/Button.js";
import { Field, Select } from "../../components/Field.js";
import { submitted, useForm } from "../../lib/form.js";
import { words } from "../../lib/format.js";
import { html } from "../../lib/ui.js";

const COLUMNS = [
  "sku",
  "name",
  "price",
  "barcode",
  "style",
  "brand",
  "vendor",
  "category",
  "option:Size",
  "option:Color",
];

/** @typedef {Pick<Posted<"/ipm/bulk/import/create">, "mapping" | "decimal_mark" | "encoding" | "sheet">} Hints */

/**
 * Which of the file's columns is which of ours, starting from what the platform took them for.
 * @param {{ job: Schemas["BulkJobRecord"], onEdit: () => void, onCheck: (hints: Hints) => void }} props
 */
export function Mapping({ job, onEdit, onCheck }) {
  const taken = job.reading?.columns ?? job.mapping ?? {};
  const headers = [
    ...new Set(job.headers ?? [...Object.values(taken), ...(job.reading?.ignored_headers ?? [])]),
  ].filter(Boolean);
  const ours = [...COLUMNS, ...Object.keys(taken)].filter(
    (column, at, all) => all.findLastIndex((other) => other.toLowerCase() === column.toLowerCase()) === at,
  );
  const columns = useForm(
    Object.fromEntries(ours.map((column) => [column, taken[column] ?? (job.reading ? "" : "?")])),
  );
  const hints = useForm({
    mark: /** @type {"" | "point" | "comma"} */ (job.decimal_mark ?? ""),
    encoding: job.encoding ?? "",
    sheet: job.sheet ?? "",
  });
  const choices = [
    ...(job.reading ? [] : [["?", "Find it"]]),
    ["", "None"],
    ...headers.map((header) => [header, header]),
  ];
  const order = (/** @type {string} */ column) => (COLUMNS.includes(column) ? COLUMNS.indexOf(column) : COLUMNS.length);

  function check() {
    const { mark, encoding, sheet } = hints.values;
    const mapping = Object.fromEntries(Object.entries(columns.values).filter(([, header]) => header !== "?"));
    onCheck({ mapping, decimal_mark: mark || undefined, encoding: encoding || undefined, sheet: sheet || undefined });
  }

  return html`
    <form class="card stack" onSubmit=${submitted(check)} onInput=${onEdit}>
      <h2>Columns</h2>
      ${
        headers.length > 0 &&
        html`
        <div class="fields even">
          ${ours
            .sort((one, other) => order(one) - order(other))
            .map(
              (column) => html`
            <${Select} label=${column.startsWith("option:") ? words(column.slice("option:".length)) : words(column)} choices=${choices} ...${columns.field(column)} />`,
            )}
        </div>`
      }
      <div class="fields even">
        <${Select} label="Decimal mark" choices=${[
          ["", "Find it"],
          ["point", "Point: 1.50"],
          ["comma", "Comma: 1,50"],
        ]} ...${hints.field("mark")} />
        <${Field} label="Encoding" placeholder=${job.reading?.encoding ?? "Find it"} ...${hints.field("encoding")} />
        <${Field} label="Sheet" placeholder=${job.reading?.sheet ?? "Find it"} ...${hints.field("sheet")} />
        <${Button}>Check again<//>
      </div>
    </form>`;
}
