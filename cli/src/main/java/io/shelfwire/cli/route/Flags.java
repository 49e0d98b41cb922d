package io.shelfwire.cli.route;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.cli.Failure;
import io.shelfwire.client.Fields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A route's fields as a command's flags. One that the command already has, such as {@code --orgcode}, sets the field too. */
public record Flags(Route route, CommandSpec command) {

    public static final String BODY = "--body";

    private enum Type {
        TEXT,
        TEXTS,
        NUMBER,
        QUANTITY,
        BOOLEAN,
        JSON,
        NULL
    }

    public void declare() {
        command.addOption(OptionSpec.builder(BODY)
                .order(800)
                .paramLabel("JSON")
                .type(String.class)
                .description("The fields as one JSON object, or @FILE, or @- for the input. Flags go on top.")
                .build());
        for (JsonNode flag : route.json().path("flags")) {
            if (command.findOption(flag.path("flag").asText()) == null) {
                Type type = Type.valueOf(flag.path("type").asText());
                OptionSpec.Builder option = OptionSpec.builder(flag.path("flag").asText())
                        .paramLabel(type == Type.TEXTS ? "TEXT" : type.name())
                        .description(flag.path("about").asText());
                if (!flag.path("choices").isEmpty()) {
                    option.completionCandidates(flag.path("choices")
                            .valueStream()
                            .map(JsonNode::asText)
                            .toList());
                }
                command.addOption((switch (type) {
                            case TEXTS -> option.type(String[].class).arity("1..*");
                            case BOOLEAN ->
                                option.type(Boolean.class)
                                        .arity("0..1")
                                        .fallbackValue("true")
                                        .paramLabel("true|false");
                            case NULL -> option.type(Boolean.class).arity("0");
                            default -> option.type(String.class);
                        })
                        .build());
            }
        }
    }

    /** The request that the flags which were given make. */
    public ObjectNode fields() {
        String body = command.findOption(BODY).getValue();
        ObjectNode fields = body == null ? Fields.of() : object(body, BODY);
        for (JsonNode flag : route.json().path("flags")) {
            String name = flag.path("flag").asText();
            Object given = command.findOption(name).getValue();
            if (given != null) {
                String[] path = flag.path("field").asText().split("\\.", 2);
                (path.length == 1 ? fields : inner(fields, path[0]))
                        .set(
                                path[path.length - 1],
                                value(Type.valueOf(flag.path("type").asText()), given, name));
            }
        }
        route.json().path("preset").forEachEntry((name, preset) -> {
            if (preset.isObject()) {
                preset.forEachEntry(inner(fields, name)::putIfAbsent);
            } else {
                fields.set(name, preset);
            }
        });
        return fields;
    }

    static ObjectNode object(String given, String flag) {
        if (json(given, flag) instanceof ObjectNode object) {
            return object;
        }
        throw new Failure(flag + " must be a JSON object.");
    }

    private static ObjectNode inner(ObjectNode fields, String name) {
        if (fields.hasNonNull(name) && !fields.get(name).isObject()) {
            throw new Failure(name + " must be a JSON object.");
        }
        return fields.withObjectProperty(name);
    }

    private static JsonNode value(Type type, Object given, String flag) {
        return switch (type) {
            case TEXT, BOOLEAN -> Fields.JSON.valueToTree(given);
            case TEXTS ->
                given instanceof String[] texts && texts.length == 1 && texts[0].startsWith("[")
                        ? json(texts[0], flag)
                        : Fields.JSON.valueToTree(given);
            case NUMBER -> number(given.toString(), flag);
            case QUANTITY ->
                given.toString().startsWith("{") ? json(given.toString(), flag) : number(given.toString(), flag);
            case JSON -> json(given.toString(), flag);
            case NULL -> Fields.JSON.nullNode();
        };
    }

    private static JsonNode number(String given, String flag) {
        if (!given.matches("-?(0|[1-9]\\d{0,30})(\\.\\d{1,40})?")) {
            throw new Failure(flag + " must be a number.");
        }
        return Fields.parse(given);
    }

    /** JSON whose every quote is escaped, as when it was written for another shell, is taken too. */
    private static JsonNode json(String given, String flag) {
        try {
            String text = given.equals("@-")
                    ? new String(System.in.readAllBytes(), UTF_8)
                    : given.startsWith("@") ? Files.readString(Path.of(given.substring(1))) : given;
            String plain = text.indexOf('"') > 0 && text.charAt(text.indexOf('"') - 1) == '\\'
                    ? text.replace("\\\"", "\"")
                    : text;
            return Fields.JSON
                    .reader()
                    .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(plain.replace("\uFEFF", ""));
        } catch (JsonProcessingException e) {
            throw new Failure(flag + " is not valid JSON"
                    + (e.getLocation() == null
                            ? ""
                            : ", at line " + e.getLocation().getLineNr() + ", column "
                                    + e.getLocation().getColumnNr())
                    + ".");
        } catch (IOException e) {
            throw new Failure(given.substring(1) + " cannot be read as UTF-8 text.");
        }
    }
}
