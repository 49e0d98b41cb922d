package io.shelfwire.e2e.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.e2e.harness.Catalog;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Eventually;
import io.shelfwire.e2e.harness.Transfers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CatalogCommentTest extends EndToEnd {

    private static final Catalog CATALOG = new Catalog(newTenant());
    private static final Api VIEWER = CATALOG.tenant().newServiceAccount("pvm_view");
    private static final byte[] PHOTO = "not really a photo".getBytes(UTF_8);

    private final JsonNode style = CATALOG.style().path("style_id");

    @Test
    void aViewerCommentsAndRepliesAndAnEditorArchives() {
        JsonNode comment = comment().data().get(0);
        JsonNode reply =
                comment("parent_comment_id", comment.path("comment_id")).data().get(0);
        assertRefused(
                comment("target_id", CATALOG.style().path("style_id"), "parent_comment_id", comment.path("comment_id")),
                404,
                "not-found",
                "parent_comment_id");
        assertRefused(comment("target_type", "variant"), 404, "not-found", "target_id");
        assertRefused(CATALOG.tenant().newServiceAccount("ics_view").post("/pvm/comment"), 403, "forbidden");
        assertRefused(VIEWER.post("/pvm/comment/status"), 403, "forbidden");
        assertRefused(move(comment, "current"), 400, "invalid-input", "status");

        JsonNode archived = move(comment, "archived").data();

        assertThat(list()).containsExactly(reply);
        assertThat(list("status", "archived")).containsExactly(archived);
        assertThat(CATALOG.list("comment/list", "user_guid", reply.path("user_guid")))
                .contains(reply);
        assertRefused(move(move(archived, "doomed").data(), "archived"), 409, "invalid-state");
        assertRefused(CATALOG.get("comment/list"), 400, "invalid-input", "target_type");
    }

    @Test
    void anAttachmentIsHeldToItsSizeAndChecksum() throws Exception {
        ObjectNode photo = Fields.of(
                "filename",
                "a.png",
                "content_type",
                "image/png",
                "size_bytes",
                PHOTO.length,
                "md5_hex",
                Transfers.hex("MD5", PHOTO),
                "caption",
                "Front");
        assertRefused(
                comment("attachments", List.of(photo.deepCopy().put("size_bytes", (128 << 20) + 1))),
                400,
                "invalid-input",
                "attachments[0].size_bytes");
        assertRefused(
                comment("attachments", List.of(photo.deepCopy().put("content_type", "a/b\r\nx: y"))),
                400,
                "invalid-input",
                "attachments[0].content_type");
        JsonNode file = comment("attachments", List.of(photo)).data().at("/0/attachments/0");

        assertThat(upload(file, new byte[PHOTO.length + 1])).isEqualTo(413);
        assertThat(upload(file, new byte[PHOTO.length])).isEqualTo(400);
        assertThat(upload(file, PHOTO)).isEqualTo(200);

        assertThat(Transfers.get(list().get(0).at("/attachments/0/download_url"))
                        .body())
                .isEqualTo(PHOTO);
        assertThat(list("include_urls", false).toString()).doesNotContain("http");
        Eventually.holds(() -> assertThat(
                        CATALOG.tenant().feed("action", "comment-created").toString())
                .contains("a.png")
                .doesNotContain("signature"));
    }

    @Test
    void theReportHasTheLargestFirst() {
        Stream.of(70_000_000, 90_000_000, 80_000_000)
                .forEach(size -> comment("attachments", List.of(Fields.of("filename", "f", "size_bytes", size)))
                        .data());

        assertThat(each(CATALOG.get("comment/report", "limit", 2).data(), "/total_size_bytes"))
                .containsExactly("90000000", "80000000");
        assertRefused(VIEWER.get("/pvm/comment/report"), 403, "forbidden");
    }

    @Test
    void attachmentsAreDeletedWhenTheirStatusHasLastedLongEnough() throws Exception {
        Map<String, JsonNode> urls = new HashMap<>();
        for (String state : List.of("current 89", "archived 29", "doomed 6", "current 91", "archived 31", "doomed 8")) {
            String[] statusAndDays = state.split(" ", 2);
            JsonNode comment = comment(
                            "text",
                            state,
                            "attachments",
                            List.of(Fields.of("filename", "f", "size_bytes", PHOTO.length)))
                    .data()
                    .get(0);
            assertThat(upload(comment.at("/attachments/0"), PHOTO)).isEqualTo(200);
            list().forEach(listed ->
                    urls.putIfAbsent(listed.path("text").asText(), listed.at("/attachments/0/download_url")));
            if (!statusAndDays[0].equals("current")) {
                move(comment, statusAndDays[0]).data();
            }
            sql("update pvm_comment set updated_at = now() - interval '%s days' where id = '%s'"
                    .formatted(statusAndDays[1], comment.path("comment_id").asText()));
        }

        Eventually.holds(
                () -> assertThat(each(CATALOG.tenant().feed("action", "comment-attachments-deleted"), "/data/text"))
                        .containsExactlyInAnyOrder("current 91", "archived 31", "doomed 8"));

        assertThat(Transfers.get(urls.get("current 91")).statusCode()).isEqualTo(404);
        assertThat(Transfers.get(urls.get("doomed 6")).statusCode()).isEqualTo(200);
        assertThat(list().get(1).has("attachments_deleted_at")).isTrue();
        assertThat(list().get(1).toString()).doesNotContain("download_url");
    }

    private Response comment(Object... more) {
        return VIEWER.post("/pvm/comment", with(more, "target_type", "style", "target_id", style, "text", "Lovely"));
    }

    private List<JsonNode> list(Object... more) {
        return CATALOG.list("comment/list", with(more, "target_type", "style", "target_id", style));
    }

    private static Response move(JsonNode comment, String status) {
        return CATALOG.on(comment, "comment/status", "target_type", "style", "status", status);
    }

    private static int upload(JsonNode file, byte[] content) throws Exception {
        return Transfers.put(file.path("upload_url"), file.path("upload_headers"), content);
    }
}
