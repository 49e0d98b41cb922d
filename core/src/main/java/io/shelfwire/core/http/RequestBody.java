package io.shelfwire.core.http;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.json.Json;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A call's JSON body and query string, read before anything else is known about the call. What is wrong with them is
 * kept as a {@code fault}, since the credential and the roles are judged first.
 */
record RequestBody(
        ObjectNode fields,
        Map<String, String> query,
        @Nullable ByteBuffer payload,
        @Nullable Refusal fault) {

    static final int MAX_BYTES = 1 << 20;
    private static final int MAX_DIGITS = 18;

    static RequestBody tooLarge(int maxBytes) {
        return faulty(Refusal.about(Problem.PAYLOAD_TOO_LARGE, "body", "must be at most " + maxBytes + " bytes"));
    }

    static RequestBody read(byte[] bytes, @Nullable String queryString) {
        ObjectNode fields = Json.PUBLIC.createObjectNode();
        try {
            // What did parse is kept, so that a credential in the body still counts.
            fields = parse(bytes);
            requireStorable(fields, new ArrayDeque<>());
            return new RequestBody(fields, parseQuery(queryString), null, null);
        } catch (Refusal fault) {
            return new RequestBody(fields, Map.of(), null, fault);
        }
    }

    /** A form's fields are texts, and those that were left blank are absent. */
    static RequestBody readForm(String form, @Nullable String queryString) {
        try {
            ObjectNode fields = Json.PUBLIC.createObjectNode();
            parseQuery(form).forEach((name, value) -> {
                if (!value.isBlank()) {
                    fields.put(name, value);
                }
            });
            return new RequestBody(fields, parseQuery(queryString), null, null);
        } catch (Refusal fault) {
            return faulty(fault);
        }
    }

    static RequestBody faulty(Refusal fault) {
        return new RequestBody(Json.PUBLIC.createObjectNode(), Map.of(), null, fault);
    }

    private static ObjectNode parse(byte[] bytes) {
        try {
            JsonNode tree = bytes.length == 0 ? Json.PUBLIC.createObjectNode() : Json.PUBLIC.readTree(bytes);
            if (!(tree instanceof ObjectNode fields)) {
                throw Refusal.invalid("body", "must be a JSON object");
            }
            return fields;
        } catch (StreamConstraintsException e) {
            throw Refusal.invalid(
                    "body", "nests deeper than " + Json.MAX_DEPTH + " levels, or holds an over-long number or name");
        } catch (JsonProcessingException e) {
            // The parser's own message quotes the input, which may hold a secret.
            JsonLocation at = requireNonNullElse(e.getLocation(), JsonLocation.NA);
            throw Refusal.invalid(
                    "body",
                    "is not valid JSON, or repeats a name, at line " + at.getLineNr() + ", column " + at.getColumnNr());
        } catch (IOException | NumberFormatException | ArithmeticException e) {
            throw Refusal.invalid("body", "is not valid JSON");
        }
    }

    private static Map<String, String> parseQuery(@Nullable String queryString) {
        Map<String, String> query = new HashMap<>();
        try {
            if (queryString != null) {
                new QueryStringDecoder(queryString, false).parameters().forEach((name, values) -> {
                    values.forEach(value -> requireStorable(value, List.of(name)));
                    query.put(name, values.get(0));
                });
            }
        } catch (IllegalArgumentException e) {
            throw Refusal.invalid("query", "has a broken percent escape");
        }
        return query;
    }

    /** The path is a stack of names and indexes, and is spelled out only for a refusal. */
    private static void requireStorable(JsonNode node, Deque<Object> path) {
        if (node.isTextual()) {
            requireStorable(node.textValue(), path);
        } else if (node.isNumber()) {
            BigDecimal number = node.decimalValue();
            if ((long) number.precision() - number.scale() > MAX_DIGITS || number.scale() > 2 * MAX_DIGITS) {
                throw Refusal.invalid(spell(path), "is too large or too fine a number");
            }
        } else if (node.isArray()) {
            for (int i = 0; i < node.size(); i++) {
                descend(i, node.get(i), path);
            }
        } else {
            for (Map.Entry<String, JsonNode> field : node.properties()) {
                requireStorable(field.getKey(), path);
                descend(field.getKey(), field.getValue(), path);
            }
        }
    }

    private static void descend(Object step, JsonNode child, Deque<Object> path) {
        path.addLast(step);
        requireStorable(child, path);
        path.removeLast();
    }

    /** PostgreSQL can store neither a NUL nor half of a surrogate pair. */
    private static void requireStorable(String text, Collection<Object> path) {
        if (text.codePoints().anyMatch(point -> point == 0 || Character.getType(point) == Character.SURROGATE)) {
            throw Refusal.invalid(spell(path), "must not hold a NUL character or an unpaired surrogate");
        }
    }

    private static String spell(Collection<Object> path) {
        String field = "";
        for (Object step : path) {
            field = step instanceof String name ? Binder.join(field, name) : field + "[" + step + "]";
        }
        return field.isEmpty() ? "body" : field;
    }
}
