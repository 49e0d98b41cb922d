package io.shelfwire.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Fields;
import io.shelfwire.e2e.harness.Breaks;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Routes;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the API and the events to what {@code e2e/released} recorded of them. */
class CompatibilityTest extends EndToEnd {

    private static final Map<String, JsonNode> RELEASED = released();

    @Test
    void whatWorkedWithTheReleaseStillDoes() {
        assertThat(RELEASED).hasSize(11).allSatisfy((path, document) -> assertThat(
                        Breaks.between(document, Fields.parse(Routes.fetch(PLATFORM, path))))
                .as(path)
                .isEmpty());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /openapi.json           | /paths/~1ics~1ship~1record                   | post     |             | post /ics/ship/record is gone
            /openapi.json           | /components/schemas/Departure                | required | ["hold_id"] | requires more
            /openapi.json           | /components/schemas/Departure/properties/lines | maxItems | 19        | has a lower maxItems
            /openapi.json           | /components/schemas/StockRecord/properties   | on_hand  |             | on_hand is gone
            /openapi.json           | /components/schemas/ApiError/properties      | retryable |            | retryable is gone
            /schemas/events/ics.json | /oneOf/0/properties/data/properties/revision | type     | "boolean"   | revision has another type
            /schemas/events/ics.json | /oneOf/1                                     | title    | "renamed"   | is gone
            """)
    void aBreakIsNoticed(String path, String parent, String field, String value, String complaint) {
        JsonNode changed = RELEASED.get(path).deepCopy();
        ObjectNode holder = (ObjectNode) changed.at(parent);
        holder.remove(field);
        Optional.ofNullable(value).ifPresent(json -> holder.set(field, Fields.parse(json)));

        assertThat(Breaks.between(RELEASED.get(path), changed)).anyMatch(found -> found.endsWith(complaint));
    }

    private static Map<String, JsonNode> released() {
        try (InputStream lines =
                new GZIPInputStream(Files.newInputStream(LocalStack.home().resolve("e2e/released/api.ndjson.gz")))) {
            return new String(lines.readAllBytes(), UTF_8)
                    .lines()
                    .map(Fields::parse)
                    .collect(Collectors.toMap(line -> line.path("path").asText(), line -> line.path("document")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
