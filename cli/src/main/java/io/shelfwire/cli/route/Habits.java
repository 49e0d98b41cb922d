package io.shelfwire.cli.route;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Fields;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** The few commands and flags that clients already use, and that do not follow from a route's path and fields. */
final class Habits {

    private Habits() {}

    static void addTo(Map<String, ObjectNode> commands) {
        commands.forEach((name, command) -> {
            String path = command.path("path").asText();
            if (name.startsWith("facility-") || path.startsWith("/operator/uas_")) {
                command.withArrayProperty("names")
                        .add(
                                path.startsWith("/operator/")
                                        ? path.substring(path.indexOf('_') + 1)
                                        : name.substring("facility-".length()));
            }
        });
        variation(commands, "service-account-status", "service-account-doom", command -> {
            command.withObject("/preset").put("status", "doomed");
            command.withArrayProperty("flags")
                    .removeIf(flag -> flag.path("field").asText().equals("status"));
        });
        variation(commands, "product-list", "product-list-by-identifier", command -> {
            command.put("summary", "List the products that have an identifier");
            command.path("flags").forEach(flag -> ((ObjectNode) flag)
                    .put("flag", flag.path("flag").asText().replace("--identifier-", "--")));
        });
        Optional.ofNullable(commands.get("api-key-policy-set")).ifPresent(command -> command.withArrayProperty("flags")
                .add(Fields.of(
                        "flag",
                        "--clear",
                        "field",
                        "api_key_max_age_seconds",
                        "type",
                        "NULL",
                        "about",
                        "Lets keys be of any age.")));
    }

    private static void variation(
            Map<String, ObjectNode> commands, String of, String name, Consumer<ObjectNode> change) {
        Optional.ofNullable(commands.get(of)).map(ObjectNode::deepCopy).ifPresent(copy -> {
            copy.putArray("names").add(name);
            change.accept(copy);
            commands.put(name, copy);
        });
    }
}
