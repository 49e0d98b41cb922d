package io.shelfwire.e2e.stock;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Response;
import io.shelfwire.client.Site;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StockCommentTest extends EndToEnd {

    private static final Tenant TENANT = newTenant();
    private static final Site CLERK = new Site(TENANT.newServiceAccount("ics_operator"), TENANT.facility());

    private final Site owner = Site.of(TENANT);
    private final String tea = stocked(TENANT, 1);

    @Test
    void aThreadIsFoundByItsTagsAndMentionsAtItsOwnFacility() {
        JsonNode team = TENANT.api().post("/ofm/team/create").data().path("team_guid");
        List<String> boss = List.of(TENANT.owner().userId());
        assertRefused(on(CLERK, "comment", "body", " "), 400, "validation-error", "body");
        assertRefused(on(CLERK, "comment", "body", "x".repeat(2001)), 400, "validation-error", "body");
        assertRefused(
                on(CLERK, "comment", "body", "x", "mentions_users", List.of(team)), 404, "not-found", "mentions_users");
        assertRefused(
                on(CLERK, "comment", "body", "x", "hashtags", List.of("two words")),
                400,
                "validation-error",
                "hashtags");

        JsonNode flag = on(
                        CLERK,
                        "comment",
                        "body",
                        "Bin A#3 is wet #Damage",
                        "hashtags",
                        List.of("#Shelf-Life"),
                        "mentions_users",
                        boss,
                        "mentions_teams",
                        List.of(team))
                .data()
                .path("comment");
        JsonNode reply = on(
                        owner,
                        "comment",
                        "attachments",
                        List.of(Map.of("container", "photos", "record_id", "7")),
                        "parent_comment_id",
                        flag.path("comment_id"))
                .data()
                .path("comment");

        assertThat(each(flag.path("hashtags"), "")).containsExactly("shelf-life", "damage");
        assertThat(list()).containsExactly(reply, flag);
        assertThat(list("hashtag", "DAMAGE")).containsExactly(flag).isEqualTo(list("mentions_user", boss.get(0)));
        assertThat(list("parent_comment_id", flag.path("comment_id"))).containsExactly(reply);
        assertThat(on(owner, "comment/get", "comment_id", flag.path("comment_id"))
                        .data()
                        .path("comment"))
                .isEqualTo(flag);
        Site elsewhere = owner.another();
        assertThat(on(elsewhere, "comment/list").data().path("comments")).isEmpty();
        assertRefused(
                on(elsewhere, "comment", "body", "x", "parent_comment_id", flag.path("comment_id")),
                404,
                "not-found",
                "parent_comment_id");
    }

    @Test
    void onlyItsAuthorRevisesACommentOrChangesItsStatus() {
        JsonNode id = on(CLERK, "comment", "body", "#recount", "hashtags", List.of("quality"))
                .data()
                .at("/comment/comment_id");
        assertRefused(
                on(owner, "comment/revise", "comment_id", id, "body", "Mine now"), 403, "forbidden-role", "comment_id");
        assertRefused(
                on(owner, "comment/status", "comment_id", id, "status", "doomed"), 403, "forbidden-role", "comment_id");

        JsonNode revised = on(CLERK, "comment/revise", "comment_id", id, "body", "Counted. #other")
                .data()
                .path("comment");

        assertThat(each(revised.path("hashtags"), "")).containsExactly("quality", "other");
        assertRefused(
                on(CLERK, "comment/revise", "comment_id", id, "body", "Late", "expected_revision", 1), 409, "conflict");
        on(CLERK, "comment/status", "comment_id", id, "status", "archived").data();
        assertThat(list()).isEmpty();
        assertThat(list("status", "all")).hasSize(1);
        on(CLERK, "comment/status", "comment_id", id, "status", "current").data();
        on(CLERK, "comment/status", "comment_id", id, "status", "doomed").data();
        assertRefused(on(CLERK, "comment/revise", "comment_id", id, "body", "Back"), 409, "invalid-state");
    }

    private Response on(Site who, String route, Object... more) {
        return who.post(route, with(more, "target_type", "stock", "target_id", tea));
    }

    private List<JsonNode> list(Object... filter) {
        return on(owner, "comment/list", filter)
                .data()
                .path("comments")
                .valueStream()
                .toList();
    }
}
