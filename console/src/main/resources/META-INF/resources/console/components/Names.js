import { codeOf, label, nameOf, words } from "../lib/format.js";
import { useLoad } from "../lib/loading.js";
import { facilities, members, variant } from "../lib/lookups.js";
import { html } from "../lib/ui.js";

/**
 * A name, or if the user may not read it or it is gone, what kind of thing it is.
 * @param {() => Promise<Children>} read
 * @param {string} id
 * @param {string} unnamed
 */
function useName(read, id, unnamed) {
  const { data, error } = useLoad(async () => (await read()) ?? unnamed, [id]);
  return error ? unnamed : (data ?? "…");
}

/** @param {{ id: string }} props */
export const VariantName = ({ id }) =>
  useName(
    () => variant(id).then((found) => html`${nameOf(found)} <span class="muted code">${codeOf(found)}</span>`),
    id,
    "A product",
  );

/** @param {{ id: string }} props */
export const FacilityName = ({ id }) =>
  useName(
    async () => (await facilities()).filter((one) => one.logical_guid === id).map(label)[0],
    id,
    "A closed facility",
  );

/** @param {{ actor: string }} props An actor as events name one, or a user's id. */
export function ActorName({ actor }) {
  const [kind, id] = actor.includes(":") ? actor.split(":") : [actor === "operator" ? "operator" : "", actor];
  const unnamed =
    { user_guid: "A former member", operator: "The operator", system: `Shelfwire (${words(id)})` }[kind] ??
    "An integration";
  return useName(async () => (await members()).find((member) => member.user_guid === id)?.display_name, actor, unnamed);
}
