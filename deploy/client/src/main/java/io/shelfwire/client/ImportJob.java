package io.shelfwire.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpRequest;

/** A file on its way in. */
public record ImportJob(Api api, JsonNode id) {

    public static ImportJob upload(Api api, String kind, String text) {
        JsonNode created = api.post("/ipm/bulk/import/create", "kind", kind).data();
        Api.exchange(
                HttpRequest.newBuilder(URI.create(created.path("upload_url").asText()))
                        .PUT(HttpRequest.BodyPublishers.ofString(text))
                        .build());
        return new ImportJob(api, created.path("job_id"));
    }

    public JsonNode validate() throws InterruptedException {
        return await("continue", "validated");
    }

    public JsonNode commit() throws InterruptedException {
        return await("commit", "completed");
    }

    private JsonNode await(String route, String status) throws InterruptedException {
        JsonNode job =
                api.post("/ipm/bulk/import/" + route, "job_id", id).data().path("job");
        while (!job.path("status").asText().equals(status)) {
            if (job.has("error")) {
                throw new IllegalStateException(job.path("error").asText());
            }
            Thread.sleep(50);
            job = api.post("/ipm/bulk/job/get", "job_id", id).data().path("job");
        }
        return job;
    }
}
