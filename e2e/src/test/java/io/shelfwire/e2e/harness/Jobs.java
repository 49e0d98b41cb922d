package io.shelfwire.e2e.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs imports and exports through the API. */
public record Jobs(Api api) {

    public Response post(String route, Object... fields) {
        return api.post("/ipm/bulk/" + route, fields);
    }

    /** Uploads the file, and gives the job's id. */
    public JsonNode upload(String kind, String text, Object... more) throws Exception {
        JsonNode created = post("import/create", EndToEnd.with(more, "kind", kind, "reason", "an import"))
                .data();
        assertThat(Transfers.put(created.path("upload_url"), Fields.of(), text.getBytes(UTF_8)))
                .isEqualTo(200);
        return created.at("/job/job_id");
    }

    public JsonNode validate(String kind, String text, Object... more) throws Exception {
        return await(post("import/continue", "job_id", upload(kind, text, more)).data());
    }

    public JsonNode commit(JsonNode validated) {
        return await(post("import/commit", "job_id", validated.path("job_id")).data());
    }

    public JsonNode load(String kind, String text, Object... more) throws Exception {
        return commit(validate(kind, text, more));
    }

    public JsonNode export(String kind, String format, Object... more) {
        return await(post("export/create", EndToEnd.with(more, "kind", kind, "format", format))
                .data());
    }

    public JsonNode get(JsonNode job) {
        return post("job/get", "job_id", job.path("job_id")).data();
    }

    public JsonNode await(JsonNode job) {
        Eventually.until(() -> !Set.of("validating", "committing", "running")
                .contains(get(job).at("/job/status").asText()));
        return get(job);
    }

    /** The status and the counts that are not zero, as in "completed: rows 2, valid 2, applied 2". */
    public static String outcome(JsonNode job) {
        return job.at("/job/status").asText() + ": "
                + Stream.of("rows", "valid", "rejected", "applied", "unchanged")
                        .filter(count -> job.at("/job/counts/" + count).asInt() != 0)
                        .map(count -> count + " " + job.at("/job/counts/" + count))
                        .collect(Collectors.joining(", "))
                + job.at("/job/error").asText();
    }

    /** The report's lines, without its header. */
    public static List<String> report(JsonNode job) throws Exception {
        List<String> lines = fetch(job.path("report_url")).lines().toList();
        assertThat(lines).startsWith("row,column,value,message");
        return lines.subList(1, lines.size());
    }

    public static String file(JsonNode job) throws Exception {
        return fetch(job.path("download_url"));
    }

    private static String fetch(JsonNode url) throws Exception {
        return new String(Transfers.get(url).body(), UTF_8);
    }
}
