package io.shelfwire.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code runtime.json}: where a platform that {@code shelfwire up} started can be reached. */
public record RuntimeFile(
        String url,
        String operatorToken,
        String postgresUrl,
        String kafkaBootstrap,
        @Nullable String sqsEndpoint,
        Map<String, Long> pids) {

    public static final String NAME = "runtime.json";

    public static RuntimeFile in(Path dataDir) throws IOException {
        return Fields.JSON.readValue(dataDir.resolve(NAME).toFile(), RuntimeFile.class);
    }

    public RuntimeFile withPids(Map<String, Long> current) {
        return new RuntimeFile(url, operatorToken, postgresUrl, kafkaBootstrap, sqsEndpoint, current);
    }

    /** The same platform, through one of its nodes. */
    public RuntimeFile at(String node) {
        return new RuntimeFile(node, operatorToken, postgresUrl, kafkaBootstrap, sqsEndpoint, pids);
    }

    /** Whether the server takes calls, and every part of its pipeline that reports on itself is running. */
    public boolean serving() {
        try {
            HttpResponse<String> ready = Api.exchange(HttpRequest.newBuilder(URI.create(url + "/health/ready"))
                    .timeout(Duration.ofSeconds(5))
                    .build());
            return ready.statusCode() == 200
                    && Fields.parse(ready.body()).findValues("running").stream().allMatch(JsonNode::asBoolean);
        } catch (UncheckedIOException e) {
            return false;
        }
    }
}
