import { POLICIES } from "../../lib/action.js";

/** As many as one ICS receipt takes. */
const MAX_LINES = 20;

/**
 * Books goods into stock, in as many receipts as it takes.
 * @param {Send} send
 * @param {Schemas["ArrivalLine"][]} lines
 * @param {{ zone: string, bin: string, inspect: boolean }} dock
 * @param {{ reason: string, source_refs: Schemas["SourceRef"][] }} cause
 */
export async function bookIn(send, lines, dock, cause) {
  const where = { receiving_zone_code: dock.zone || undefined, receiving_bin_code: dock.bin || undefined };
  for (let from = 0; from < lines.length; from += MAX_LINES) {
    const receipt = {
      lines: lines.slice(from, from + MAX_LINES),
      ...where,
      qc_required: dock.inspect,
      policy_versions: POLICIES,
    };
    await send("/ics/receive/record", { receipt, ...cause });
  }
}
