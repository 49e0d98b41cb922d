package io.shelfwire.cli.output;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.cli.Failure;
import io.shelfwire.cli.remote.Connection;
import io.shelfwire.client.Fields;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Makes a call, for every page if asked, and prints its answer in the form that the flags choose. */
public record Output(CommandSpec command) {

    public static CommandSpec flags() {
        return CommandSpec.create()
                .addOption(OptionSpec.builder("--all")
                        .order(900)
                        .description("Fetches every page, and joins them.")
                        .build())
                .addOption(OptionSpec.builder("--table")
                        .order(900)
                        .description("Prints the data as a table, rather than the envelope as JSON.")
                        .build())
                .addOption(OptionSpec.builder("--columns")
                        .order(900)
                        .paramLabel("A,B.C")
                        .type(String.class)
                        .description("The same, with these fields.")
                        .build())
                .addOption(OptionSpec.builder("--print")
                        .order(900)
                        .paramLabel("PATH")
                        .type(String.class)
                        .description("Prints only this field of the data, such as items.0.sku.")
                        .build());
    }

    public void call(Connection connection, String method, String path, ObjectNode fields) {
        JsonNode envelope =
                isSet("--all") ? drain(connection, method, path, fields) : connection.send(method, path, fields);
        JsonNode data = envelope.path("data");
        String field = command.findOption("--print").getValue();
        String columns = command.findOption("--columns").getValue();
        if (field != null) {
            JsonNode value = Table.at(data, field);
            if (value.isMissingNode()) {
                throw new Failure("The call succeeded, but its data has no " + field + ".");
            }
            System.out.println(
                    value.isContainerNode()
                            ? value.toPrettyString()
                            : Terminal.isPresent() ? Terminal.safe(value.asText()) : value.asText());
        } else if (isSet("--table") || columns != null) {
            System.out.print(Table.of(data, columns == null ? List.of() : List.of(columns.split(",", -1))));
            System.err.print(nextToken(envelope).isPresent() ? "There are more. Add --all.\n" : "");
        } else {
            System.out.println(envelope.toPrettyString());
        }
    }

    /** The last page's envelope, with the items of them all. */
    private static JsonNode drain(Connection connection, String method, String path, ObjectNode fields) {
        ObjectNode request = Fields.of("limit", 256).setAll(fields);
        Map<String, ArrayNode> lists = new HashMap<>();
        while (true) {
            ObjectNode page = (ObjectNode) connection.send(method, path, request);
            ObjectNode holder = page.path("data") instanceof ObjectNode data ? data : page;
            if (holder.propertyStream()
                    .anyMatch(field -> field.getKey().matches(".+next_token|next_token.+")
                            && !field.getValue().isNull()
                            && !field.getValue().equals(holder.get("next_token")))) {
                throw new Failure("This list has more than one cursor. Ask for one status at a time.");
            }
            holder.forEachEntry((name, value) -> {
                if (value instanceof ArrayNode items) {
                    // Totals over all pages are the same on each.
                    lists.merge(name, items, (earlier, more) -> earlier.equals(more) ? earlier : earlier.addAll(more));
                }
            });
            Optional<JsonNode> next = nextToken(page);
            if (next.isEmpty()) {
                holder.setAll(lists);
                return page;
            }
            request.set("next_token", next.get());
        }
    }

    private static Optional<JsonNode> nextToken(JsonNode envelope) {
        return Stream.of(envelope.path("data"), envelope)
                .filter(holder -> holder.hasNonNull("next_token"))
                .map(holder -> holder.get("next_token"))
                .findFirst();
    }

    private boolean isSet(String flag) {
        return Boolean.TRUE.equals(command.findOption(flag).getValue());
    }
}
