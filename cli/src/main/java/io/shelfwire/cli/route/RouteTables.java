package io.shelfwire.cli.route;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Fields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Derives each service's commands from the API's OpenAPI document, during the build. The whole document would take too long to read on each run. */
public final class RouteTables {

    public static final Map<String, String> SERVICES = services();

    /** An operator action's name runs these words together. */
    private static final Pattern WORD = Pattern.compile(
            "user|email|passcode|pm|invitation|member|owner|org|resolve|status|state|primary|config|issue|confirm|vacate|token|reset|set|developer|key|plan|terms|account|outbox|_|.+");

    private final JsonNode document;

    RouteTables(JsonNode document) {
        this.document = document;
    }

    /** Takes the document and the directory of the classes. */
    public static void main(String... args) throws IOException {
        RouteTables tables =
                new RouteTables(Fields.JSON.readTree(Path.of(args[0]).toFile()));
        Path directory = Files.createDirectories(Path.of(args[1], "routes"));
        for (String service : SERVICES.keySet()) {
            Fields.JSON.writeValue(directory.resolve(service + ".json").toFile(), tables.of(service));
        }
    }

    List<ObjectNode> of(String service) {
        Map<String, ObjectNode> commands = new TreeMap<>();
        BiConsumer<String, ObjectNode> add = (name, command) -> {
            // An operator's action gives way to the API's route of the same name, and a health check to either.
            String free = !commands.containsKey(name) ? name : name + (name.equals("stat") ? "-get" : "-admin");
            command.withArrayProperty("names").insert(0, free);
            commands.put(free, command);
        };
        for (String start : List.of(
                "/" + service + "/",
                "/operator/" + (service.equals("sfm") ? "storefront" : service) + "_",
                "/{service}/")) {
            document.path("paths")
                    .forEachEntry((path, item) -> item.forEachEntry((method, operation) -> {
                        if (path.startsWith(start)) {
                            add.accept(
                                    name(path.substring(start.length()), start, method, item),
                                    command(method, path.replace("{service}", service), operation));
                        }
                    }));
        }
        Habits.addTo(commands);
        return List.copyOf(commands.values());
    }

    /** The path's words. Where a bare noun is both made and listed by its one path, the verb is added. */
    private static String name(String rest, String start, String method, JsonNode item) {
        String words = (start.startsWith("/operator/")
                        ? WORD.matcher(rest)
                                .results()
                                .map(java.util.regex.MatchResult::group)
                                .collect(Collectors.joining("-"))
                        : rest)
                .replaceAll("[/_-]+", "-");
        boolean bareNoun = !start.startsWith("/operator/") && !rest.contains("/") && !rest.equals("stat");
        return bareNoun || item.size() > 1 ? words + (method.equals("get") ? "-list" : "-create") : words;
    }

    private ObjectNode command(String method, String path, JsonNode operation) {
        ObjectNode command = Fields.of(
                "method",
                method.toUpperCase(Locale.ROOT),
                "path",
                path,
                "summary",
                operation.path("summary"),
                "who",
                operation.path("description"),
                "preset",
                Fields.of());
        operation.path("security").forEach(scheme -> scheme.fieldNames()
                .forEachRemaining(command.withArrayProperty("security")::add));
        Map<String, ObjectNode> flags = new LinkedHashMap<>();
        for (JsonNode parameter : operation.path("parameters")) {
            String name = parameter.path("name").asText();
            switch (parameter.path("in").asText()) {
                case "header" -> command.withArrayProperty("headers").add(name);
                case "query" ->
                    addFlag(
                            flags,
                            "",
                            name,
                            parameter.path("schema"),
                            parameter.path("required").asBoolean());
                default -> {}
            }
        }
        JsonNode body = operation.at("/requestBody/content/application~1json/schema");
        body.path("properties")
                .forEachEntry((name, schema) -> addFlag(flags, "", name, schema, isRequired(body, name)));
        // The fields of an object that must be given have flags of their own too, unless their names are taken.
        body.path("properties").forEachEntry((outer, reference) -> {
            JsonNode inner = resolved(reference);
            if (isRequired(body, outer) && !isQuantity(reference)) {
                inner.path("properties")
                        .forEachEntry(
                                (name, schema) -> addFlag(flags, outer + ".", name, schema, isRequired(inner, name)));
            }
            if (isRequired(inner, "request_context")) {
                command.withObject("/preset/" + outer + "/request_context");
            }
        });
        if (method.equals("post")) {
            Stream.of("reason", "actor").forEach(name -> addFlag(flags, "", name, Fields.of("type", "string"), false));
        }
        command.putArray("flags").addAll(flags.values());
        return command;
    }

    private void addFlag(Map<String, ObjectNode> flags, String outer, String name, JsonNode given, boolean required) {
        JsonNode schema = resolved(given);
        JsonNode items = resolved(schema.path("items"));
        String type =
                switch (schema.path("type").asText()) {
                    case "integer", "number" -> "NUMBER";
                    case "boolean" -> "BOOLEAN";
                    case "array" -> items.path("type").asText().equals("string") ? "TEXTS" : "JSON";
                    case "object" -> isQuantity(given) ? "QUANTITY" : "JSON";
                    case "string" -> "TEXT";
                    default -> name.matches(".*(revision|token|cursor).*") ? "TEXT" : "JSON";
                };
        List<String> choices = (schema.has("enum") ? schema : items)
                .path("enum")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
        String shape = Stream.of(schema, items)
                .flatMap(object -> object.path("properties").propertyStream())
                .map(Map.Entry::getKey)
                .limit(12)
                .collect(Collectors.joining(", "));
        String about = Stream.of(
                        required && !name.equals("request_context") ? "Required." : "",
                        outer.isEmpty() && !name.equals("body") ? "" : "Sets " + outer + name + ".",
                        choices.isEmpty() ? "" : "One of " + String.join(", ", choices) + ".",
                        !type.equals("JSON") || shape.isEmpty()
                                ? ""
                                : (schema.has("items") ? "An array of objects with " : "An object with ") + shape + ".",
                        schema.path("format").asText().equals("date-time")
                                ? "A time such as 2026-02-01T09:00:00Z."
                                : "")
                .filter(sentence -> !sentence.isEmpty())
                .collect(Collectors.joining(" "));
        // Every command has --body already, for the whole request.
        String flag = name.equals("body") ? "--text" : "--" + name.replace('_', '-');
        flags.putIfAbsent(
                flag, Fields.of("flag", flag, "field", outer + name, "type", type, "about", about, "choices", choices));
    }

    private JsonNode resolved(JsonNode schema) {
        return schema.has("$ref") ? document.at(schema.get("$ref").asText().substring(1)) : schema;
    }

    private static boolean isQuantity(JsonNode schema) {
        return schema.path("$ref").asText().endsWith("/Quantity");
    }

    private static boolean isRequired(JsonNode object, String field) {
        return object.path("required").valueStream().anyMatch(name -> name.asText()
                .equals(field));
    }

    private static Map<String, String> services() {
        Map<String, String> services = new LinkedHashMap<>();
        services.put("uas", "Users, for the operator.");
        services.put("usm", "Sessions, service accounts and API keys.");
        services.put("ofm", "Orgs, members, facilities and sales channels.");
        services.put("pvm", "The catalog.");
        services.put("pmc", "Publishing, and published products.");
        services.put("ics", "Stock.");
        services.put("pcm", "Purchasing.");
        services.put("ipm", "Webhooks, the change feed and bulk jobs.");
        services.put("rbs", "SQS subscriptions.");
        services.put("sfm", "Hosted shops: accounts, orders and domains.");
        return Collections.unmodifiableMap(services);
    }
}
