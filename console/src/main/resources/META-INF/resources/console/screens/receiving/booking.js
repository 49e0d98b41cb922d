import { POLICIES } from "../../lib/action.js";

/** As many as one ICS receipt takes. */
const MAX_LINES = 20;

/** @param {{ zone: string, bin: string, inspect: boolean }} dock */
export const docking = ({ zone, bin, inspect }) => ({
  receiving_zone_code: zone || undefined,
  receiving_bin_code: bin || undefined,
  qc_required: inspect,
});

/**
 * Books goods into stock, in as many receipts as it takes.
 * @param {Send} send
 * @param {Schemas["ArrivalLine"][]} lines
 * @param {Parameters<typeof docking>[0]} dock
 * @param {{ reason: string, source_refs: Schemas["SourceRef"][] }} cause
 */
export async function bookIn(send, lines, dock, cause) {
  for (let from = 0; from < lines.length; from += MAX_LINES) {
    const receipt = {
      lines: lines.slice(from, from + MAX_LINES),
      ...docking(dock),
      policy_versions: POLICIES,
    };
    await send("/ics/receive/record", { receipt, ...cause });
  }
}
