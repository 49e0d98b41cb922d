package io.shelfwire.core.access;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.core.json.Json;

/** Hides what stock cost from those without a cost role. A field is a cost if its name ends in {@code cost_minor}. */
public final class Costs {

    private static final String SUFFIX = "cost_minor";

    private Costs() {}

    /** The JSON without its cost fields, at any depth. */
    public static String hide(String json) {
        if (!json.contains(SUFFIX)) {
            return json;
        }
        JsonNode tree = Json.load(json, JsonNode.class);
        removeFrom(tree);
        return Json.store(tree);
    }

    private static void removeFrom(JsonNode node) {
        node.properties().removeIf(field -> field.getKey().endsWith(SUFFIX));
        node.forEach(Costs::removeFrom);
    }
}
