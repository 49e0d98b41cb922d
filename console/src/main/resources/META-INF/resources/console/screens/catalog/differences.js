import { money, words } from "../../lib/format.js";
import { can } from "../../lib/session.js";

/** What a variant overrides also shows in what it ends up with. */
const REPEATED = /^(template_overrides|own_.*|identifier_keys|gtins|product_key)$/;

/** @type {Record<string, string>} */
const NAMES = {
  caption: "name",
  template_econ: "",
  template_expected_retail_minor: "price",
  template_msrp_minor: "list price",
  template_expected_landed_minor: "landed cost",
  names: "",
  placement: "",
};

/**
 * What differs between two revisions, as a name and the two values.
 * @param {Schemas["ShownRevision"]} before
 * @param {Schemas["ShownRevision"]} after
 */
export function differences(before, after) {
  const [old, now] = [before, after].map(
    (revision) =>
      new Map(
        flatten(
          { ...revision.pvm, packs: revision.pack_refs.map((pack) => `${pack.pack_id} v${pack.pack_version}`) },
          [],
        ),
      ),
  );
  return [...new Set([...old.keys(), ...now.keys()])]
    .filter((name) => old.get(name) !== now.get(name) && (can("cost") || !name.includes("landed")))
    .map((name) => [words(name), old.get(name) ?? "None", now.get(name) ?? "None"]);
}

/**
 * @param {Record<string, any>} record
 * @param {string[]} path
 * @returns {[name: string, value: string][]}
 */
function flatten(record, path) {
  return Object.entries(record)
    .filter(([field]) => !REPEATED.test(field))
    .flatMap(([field, value]) => {
      const here = [...path, NAMES[field] ?? field].filter(Boolean);
      if (typeof value === "object" && !Array.isArray(value)) {
        return flatten(value, here);
      }
      const items = [value]
        .flat()
        .map((item) => (typeof item === "object" ? Object.values(item).join(" ") : String(item)));
      return [[here.join(" "), field.endsWith("_minor") ? money(value, record.currency) : items.join(", ") || "None"]];
    });
}
