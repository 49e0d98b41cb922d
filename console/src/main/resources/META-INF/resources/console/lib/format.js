import { session } from "./session.js";

const NUMBER = new Intl.NumberFormat("en-US", { maximumFractionDigits: 6 });
const SIGNED = new Intl.NumberFormat("en-US", { maximumFractionDigits: 6, signDisplay: "exceptZero" });
const DAY = new Intl.DateTimeFormat("en-US", { dateStyle: "medium" });
const MOMENT = new Intl.DateTimeFormat("en-US", { month: "short", day: "numeric", hour: "numeric", minute: "2-digit" });
const RELATIVE = new Intl.RelativeTimeFormat("en-US", { style: "narrow" });

/** Where ISO 4217, which the API follows, does not have two. A browser's own idea differs for COP, IDR and others. */
const DECIMALS = {
  0: "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF",
  3: "BHD IQD JOD KWD LYD OMR TND",
  4: "CLF UYW",
};

/** @type {(amount: number, unit: string | undefined) => string} */
export const quantity = (amount, unit) => `${NUMBER.format(amount)}\u00a0${(unit ?? "ea").replace("_", " ")}`;

/** @type {(amount: number, unit: string | undefined) => string} */
export const change = (amount, unit) =>
  `${SIGNED.format(amount).replace("-", "−")} ${(unit ?? "ea").replace("_", " ")}`;

/** @type {(number: number, noun: string, plural?: string) => string} */
export const count = (number, noun, plural = noun + "s") => `${NUMBER.format(number)} ${number === 1 ? noun : plural}`;

/**
 * Amounts added up by unit, as in "12 ea, 1.5 kg".
 * @param {{ qty: number, uom?: string }[]} amounts
 */
export function total(amounts) {
  const sums = new Map(
    amounts.map(({ uom }) => [uom, amounts.filter((one) => one.uom === uom).reduce((sum, one) => sum + one.qty, 0)]),
  );
  return [...sums].map(([unit, sum]) => quantity(sum, unit)).join(", ");
}

/**
 * @param {number} minor
 * @param {string} [currency]
 */
export function money(minor, currency = session.get().org?.org_currency) {
  const digits = Number(
    Object.entries(DECIMALS).find(([, codes]) => codes.split(" ").includes(currency ?? ""))?.[0] ?? 2,
  );
  const format = new Intl.NumberFormat("en-US", {
    style: "currency",
    currency,
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  });
  return format.format(minor / 10 ** digits);
}

/** @param {string} time */
export const day = (time) => DAY.format(new Date(time));

/** @param {string} time */
export const moment = (time) => MOMENT.format(new Date(time));

/** @param {string} time */
export function ago(time) {
  const minutes = Math.round((Date.parse(time) - Date.now()) / 60_000);
  if (minutes > -1) {
    return "just now";
  }
  return minutes > -60
    ? RELATIVE.format(minutes, "minute")
    : minutes > -1440
      ? RELATIVE.format(Math.round(minutes / 60), "hour")
      : day(time);
}

/**
 * One of the API's words as a person would write it.
 * @param {string} word
 */
export function words(word) {
  const plain = word
    .toLowerCase()
    .replace(/[_-]/g, " ")
    .replace(/\b(api|qc|po|rtv|fifo|fefo|sku)\b/g, (initials) => initials.toUpperCase());
  return plain.charAt(0).toUpperCase() + plain.slice(1);
}

/** @type {(zone?: string, bin?: string) => string} */
export const place = (zone, bin) => [zone, bin].filter(Boolean).join(" / ");

/** @param {{ caption?: string, code: string }} record */
export const label = (record) => record.caption || record.code;

/** @param {Variant} variant */
export const nameOf = (variant) => variant.caption || variant.style_caption || codeOf(variant);

/** @param {Variant} variant */
export const codeOf = (variant) => variant.sku ?? variant.code;

/** @param {Variant} variant */
export const unitOf = (variant) => variant.uom_dims?.base_uom ?? "ea";
