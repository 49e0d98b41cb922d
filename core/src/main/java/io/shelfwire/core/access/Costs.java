package io.shelfwire.core.access;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.core.json.Json;
import java.util.List;

/** Hides what goods cost from those who may not know. A field is a cost by the end of its name. */
public final class Costs {

    private static final List<String> OF_STOCK = List.of("cost_minor", "amount_minor");
    private static final List<String> ALL = List.of("cost_minor", "amount_minor", "landed_minor");

    private Costs() {}

    /** The JSON without any cost, at any depth. */
    public static String hide(String json) {
        return without(ALL, json);
    }

    /** The same for a tree, which is itself changed. */
    public static JsonNode hide(JsonNode tree) {
        remove(ALL, tree);
        return tree;
    }

    public static boolean isCost(String field) {
        return ALL.stream().anyMatch(field::endsWith);
    }

    /** Those who edit the catalog set its expected landed cost, so they see that one. */
    public static String visibleTo(Caller caller, String json) {
        if (caller.seesCost()) {
            return json;
        }
        return without(caller.context().roles().contains(Role.PVM_EDIT) ? OF_STOCK : ALL, json);
    }

    private static String without(List<String> endings, String json) {
        if (endings.stream().noneMatch(json::contains)) {
            return json;
        }
        JsonNode tree = Json.load(json, JsonNode.class);
        remove(endings, tree);
        return Json.store(tree);
    }

    private static void remove(List<String> endings, JsonNode node) {
        node.properties().removeIf(field -> endings.stream().anyMatch(field.getKey()::endsWith));
        node.forEach(child -> remove(endings, child));
    }
}
