package io.shelfwire.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpHeaders;

/** What the platform answered. */
public record Response(String method, String path, int status, HttpHeaders headers, JsonNode envelope) {

    /** The data of a call that must have succeeded. */
    public JsonNode data() {
        if (status != 200) {
            throw new IllegalStateException(
                    method + " " + path + " answered " + status + ": " + envelope.path("error"));
        }
        return envelope.path("data");
    }

    /** The whole answer of a call to {@code /v1} that must have succeeded. */
    public JsonNode body() {
        if (status >= 300) {
            throw new IllegalStateException(method + " " + path + " answered " + status + ": " + envelope);
        }
        return envelope;
    }

    public String tag() {
        return envelope.at("/error/major/tag").asText();
    }

    /** The field that a refusal names. */
    public String field() {
        return envelope.at("/error/details/field").asText();
    }
}
