package io.shelfwire.cli.route;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Fields;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * One route as a command. It is read as a tree, since binding it to records would take longer than the call.
 *
 * <p>It has {@code names}, {@code method}, {@code path}, {@code summary}, {@code who}, {@code errors}, {@code security} and {@code headers};
 * {@code preset}, the fields that are always sent; and {@code flags}, each with {@code flag}, {@code field}, {@code type}, {@code about} and any {@code choices}.
 */
public record Route(JsonNode json) {

    public static List<Route> of(String service) {
        try (InputStream table = requireNonNull(Route.class.getResourceAsStream("/routes/" + service + ".json"))) {
            return Fields.JSON.readTree(table).valueStream().map(Route::new).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public List<String> list(String field) {
        return json.path(field).valueStream().map(JsonNode::asText).toList();
    }

    public String text(String field) {
        return json.path(field).asText();
    }
}
