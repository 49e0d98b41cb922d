package io.shelfwire.server.admin;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.core.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What a verification has found. All are counted, and the first are kept. */
final class Differences {

    private final List<String> shown = new ArrayList<>();
    private final int maxShown;
    private long count;

    Differences(int maxShown) {
        this.maxShown = maxShown;
    }

    void add(String difference) {
        if (count++ < maxShown) {
            shown.add(difference);
        }
    }

    /** Names the fields in which two values of one type differ. Their content may be a cost or personal, so it is left out. */
    void compare(Object one, Object other, String what) {
        JsonNode left = Json.load(Json.store(one), JsonNode.class);
        JsonNode right = Json.load(Json.store(other), JsonNode.class);
        Set<String> fields = new TreeSet<>();
        Stream.of(left, right).forEach(side -> side.fieldNames().forEachRemaining(fields::add));
        fields.removeIf(field -> left.path(field).equals(Differences::same, right.path(field)));
        if (!fields.isEmpty()) {
            add(what + " differ in " + String.join(", ", fields));
        }
    }

    List<String> shown() {
        return shown;
    }

    long count() {
        return count;
    }

    /** JSON in PostgreSQL keeps a number's value, but not always its spelling. */
    private static int same(JsonNode one, JsonNode other) {
        return one.isNumber() && other.isNumber()
                ? one.decimalValue().compareTo(other.decimalValue())
                : one.equals(other) ? 0 : 1;
    }
}
