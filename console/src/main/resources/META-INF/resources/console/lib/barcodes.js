import { get, orNothing } from "./api.js";
import { sessionCache } from "./session.js";

const MAX_REMEMBERED = 500;
const REMEMBERED_MS = 5 * 60_000;

/** In order of last use. @type {Map<string, { id: string, until: number }>} */
const recent = sessionCache();

/**
 * The id of the variant that a scanned or typed code names: as a barcode, a SKU, another identifier or its own code.
 * @param {string} scanned
 */
export async function resolve(scanned) {
  const code = gtinIn(scanned) ?? scanned;
  const remembered = recent.get(code);
  const fresh = remembered && remembered.until > Date.now() ? remembered : undefined;
  const id = fresh?.id ?? (await byBarcode(code)) ?? (await byIdentifier("sku", code)) ?? (await byAnythingElse(code));
  recent.delete(code);
  if (id) {
    recent.set(code, fresh ?? { id, until: Date.now() + REMEMBERED_MS });
  }
  if (recent.size > MAX_REMEMBERED) {
    recent.delete([...recent.keys()][0]);
  }
  return id;
}

/**
 * GS1-128, DataMatrix and QR codes hold the product's number after the identifier 01.
 * @param {string} scanned
 */
const gtinIn = (scanned) => /^(?:\]\w\d)?(?:\(01\)|01|https?:\/\/.*\/01\/)(\d{14})/.exec(scanned)?.[1];

/** @param {string} value */
const byBarcode = async (value) =>
  /^\d{8,14}$/.test(value)
    ? (await get("/pvm/barcode/resolve", { value }).catch(orNothing))?.owner.variant_id
    : undefined;

/** @type {(type: Schemas["IdentifierRecord"]["type"], value: string) => Promise<string | undefined>} */
const byIdentifier = async (type, value) =>
  (await get("/pvm/identifier/resolve", { type, value }).catch(orNothing))?.current_owner.variant_id;

/** @param {string} code */
async function byAnythingElse(code) {
  const found = await Promise.all([
    .../** @type {const} */ (["barcode", "upc", "ean", "isbn", "plu", "alias"]).map((type) => byIdentifier(type, code)),
    get("/pvm/resolve/code", { code, target_type: "variant" }).then((record) => record.target_id, orNothing),
  ]);
  return found.find(Boolean);
}
