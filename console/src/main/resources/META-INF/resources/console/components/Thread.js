import { useAction } from "../lib/action.js";
import { drain, post } from "../lib/api.js";
import { submitted, useForm } from "../lib/form.js";
import { ago, count, words } from "../lib/format.js";
import { useLoad } from "../lib/loading.js";
import { can, session } from "../lib/session.js";
import { html } from "../lib/ui.js";
import { Badge } from "./Badge.js";
import { Failure } from "./Banner.js";
import { Button } from "./Button.js";
import { Notes, Select } from "./Field.js";
import { List } from "./List.js";
import { ActorName } from "./Names.js";

const TAGS = ["discrepancy", "damage", "shelf-life", "location-error", "quality", "recount", "other"];

/** @typedef {Pick<Schemas["StockCommentRecord"], "target_type" | "target_id">} Subject */

/**
 * The comments on something, and after them the form for another.
 * @param {{ on: Subject }} props
 */
export function Thread({ on }) {
  const comments = useLoad(async () => {
    const all = await drain((next_token) =>
      post("/ics/comment/list", { ...on, status: "all", limit: 256, next_token }),
    );
    return all.filter((comment) => comment.status !== "doomed");
  }, [on]);
  const form = useForm({ body: "", tag: "" });
  const action = useAction();
  const open = comments.data?.filter((comment) => comment.status === "current").length;

  const add = () =>
    action.run(async (send) => {
      await send("/ics/comment", { ...on, body: form.values.body, hashtags: form.values.tag ? [form.values.tag] : [] });
      form.set({ body: "", tag: "" });
      return "The comment was posted.";
    });

  return html`
    <div class="row">
      <h2>${comments.data ? count(comments.data.length, "comment") : "Comments"}</h2>
      ${!!open && html`<${Badge} tone="yellow">${open} open<//>`}
    </div>
    <${List} pages=${comments} what="comments" empty="Nobody has commented on this.">
      ${(/** @type {Schemas["StockCommentRecord"]} */ comment) => html`<${Remark} key=${comment.comment_id} comment=${comment} />`}
    <//>
    ${
      can("comment") &&
      html`
      <form class="card stack" onSubmit=${submitted(add)}>
        <${Notes} label="New comment" required ...${form.field("body")} />
        <${Failure} of=${action} />
        <div class="fields">
          <${Select} label="Tag" choices=${[["", "None"], ...TAGS.map((tag) => [tag, words(tag)])]} ...${form.field("tag")} />
          <${Button} kind="primary" busy=${action.busy}>Post comment<//>
        </div>
      </form>`
    }`;
}

/** @param {{ comment: Schemas["StockCommentRecord"] }} props */
function Remark({ comment }) {
  const form = useForm({ editing: /** @type {boolean} */ (false), body: comment.body ?? "" });
  const action = useAction();
  const { target_type, target_id, comment_id, revision, status } = comment;
  const name = { target_type, target_id, comment_id, expected_revision: revision };
  const own = can("comment") && comment.author_guid === session.get().login?.userId;

  const save = () =>
    action.run(async (send) => {
      await send("/ics/comment/revise", { ...name, body: form.values.body });
      form.set({ editing: false });
      return "The comment was changed.";
    });

  const toggle = () =>
    action.run(async (send) => {
      await send("/ics/comment/status", { ...name, status: status === "current" ? "archived" : "current" });
      return status === "current" ? "The comment was resolved." : "The comment is open again.";
    });

  return html`
    <form class="inset stack tight" onSubmit=${submitted(save)}>
      <div class="row">
        <strong><${ActorName} actor=${comment.author_guid} /></strong>
        <span class="muted">${ago(comment.created_at)}${comment.revised_at && " · edited"}</span>
        ${comment.hashtags.map((tag) => html`<${Badge} tone="blue">${words(tag)}<//>`)}
        ${status !== "current" && html`<${Badge} tone="green">Resolved<//>`}
      </div>
      ${form.values.editing ? html`<${Notes} label="Your comment" required ...${form.field("body")} />` : html`<p class="written">${comment.body ?? comment.caption}</p>`}
      <${Failure} of=${action} />
      ${
        own &&
        html`
        <div class="row">
          ${form.values.editing && html`<${Button} kind="primary" busy=${action.busy}>Save<//>`}
          <${Button} onClick=${() => form.set({ editing: !form.values.editing, body: comment.body ?? "" })}>${form.values.editing ? "Cancel" : "Edit"}<//>
          ${!form.values.editing && html`<${Button} busy=${action.busy} onClick=${toggle}>${status === "current" ? "Resolve" : "Reopen"}<//>`}
        </div>`
      }
    </form>`;
}
