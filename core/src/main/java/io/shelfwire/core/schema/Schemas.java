package io.shelfwire.core.schema;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.type.TypeFactory;
import io.shelfwire.core.access.Costs;
import io.shelfwire.core.http.Answer;
import io.shelfwire.core.http.Shape;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.paging.Listing;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Stored;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Describes the API's types in JSON Schema. It goes by the same {@link Shape} as request checking, so the description
 * says what is enforced, which a scanner that knows nothing of {@code @Nullable} or {@code @Internal} could not.
 */
public final class Schemas {

    private static final TypeFactory TYPES = TypeFactory.defaultInstance();

    private final String referencePrefix;
    private final Map<String, ObjectNode> definitions = new TreeMap<>();
    private final Map<JavaType, String> names = new HashMap<>();

    public Schemas(String referencePrefix) {
        this.referencePrefix = referencePrefix;
    }

    /** Every record type that has been referred to, by name. */
    public Map<String, ObjectNode> definitions() {
        return definitions;
    }

    public ObjectNode of(Type type) {
        return describe(TYPES.constructType(type));
    }

    /** One object with the fields of all these records. */
    public ObjectNode merged(Type... records) {
        ObjectNode schema = typed("object");
        for (Type record : records) {
            addFields(schema, TYPES.constructType(record), "");
        }
        return schema;
    }

    private ObjectNode describe(JavaType type) {
        Class<?> raw = type.getRawClass();
        if (raw == Answer.class) {
            return describe(type.containedTypeOrUnknown(0));
        }
        if (raw == Listing.class) {
            return typed("array").set("items", describe(type.containedTypeOrUnknown(0)));
        }
        if (type.isCollectionLikeType()) {
            return typed("array").set("items", describe(type.getContentType()));
        }
        if (type.isMapLikeType()) {
            return typed("object").set("additionalProperties", describe(type.getContentType()));
        }
        if (raw.isEnum()) {
            return typed("string").set("enum", Json.PUBLIC.valueToTree(raw.getEnumConstants()));
        }
        return scalar(raw).orElseGet(() -> reference(type));
    }

    private static Optional<ObjectNode> scalar(Class<?> type) {
        return Optional.ofNullable(
                switch (type.getSimpleName()) {
                    case "String", "UUID", "Currency" -> typed("string");
                    case "Instant" -> typed("string").put("format", "date-time");
                    case "LocalDate" -> typed("string").put("format", "date");
                    case "int", "Integer" -> typed("integer").put("format", "int32");
                    case "long", "Long" -> typed("integer").put("format", "int64");
                    case "BigDecimal", "double", "Double" -> typed("number");
                    case "boolean", "Boolean" -> typed("boolean");
                    case "Revision" ->
                        any("A revision: an opaque string, or in ICS, PCM and recommendation rules an integer.");
                    case "Cursor" -> any("Opaque. Send it back as it came, or as JSON text.");
                    case "Object", "JsonNode", "ObjectNode", "Void" -> any("Any JSON.");
                    default -> null;
                });
    }

    private ObjectNode reference(JavaType type) {
        String name = names.get(type);
        if (name == null) {
            name = nameOf(type);
            if (definitions.containsKey(name)) {
                throw new IllegalStateException("Two API types are called " + name + "; one is " + type);
            }
            names.put(type, name);
            ObjectNode schema = typed("object");
            definitions.put(name, schema);
            addFields(schema, type, "");
        }
        return Json.PUBLIC.createObjectNode().put("$ref", referencePrefix + name);
    }

    /** {@code Page<Stored<Stock>>} is StockRecordPage, and {@code Stock.Bin} is StockBin. */
    private static String nameOf(JavaType type) {
        Class<?> raw = type.getRawClass();
        Class<?> outer = raw.getEnclosingClass();
        String own = raw == Stored.class ? "Record" : raw.getSimpleName();
        String prefix = outer != null && outer.isRecord() ? outer.getSimpleName() : "";
        return type.containedTypeCount() == 0 ? prefix + own : nameOf(type.containedType(0)) + own;
    }

    private void addFields(ObjectNode schema, JavaType record, String prefix) {
        for (Shape.Field field : Shape.of(record.getRawClass())) {
            JavaType type = TYPES.resolveMemberType(field.component().getGenericType(), record.getBindings());
            Method accessor = field.component().getAccessor();
            if (field.unwrapped() != null && !field.hidden()) {
                addFields(schema, type, prefix + field.unwrapped());
            } else if (!field.hidden()) {
                add(
                        schema,
                        prefix + field.name(),
                        orNull(constrained(describe(type), accessor), field),
                        field.required() && !mayBeHidden(record, field));
            }
        }
        Set<String> components = Shape.of(record.getRawClass()).stream()
                .map(field -> field.component().getName())
                .collect(Collectors.toSet());
        for (Method derived : record.getRawClass().getDeclaredMethods()) {
            if (derived.isAnnotationPresent(JsonProperty.class) && !components.contains(derived.getName())) {
                add(schema, prefix + Json.fieldName(derived.getName()), of(derived.getGenericReturnType()), true);
            }
        }
    }

    /** An absent value is left out, unless its field is always written. */
    private static ObjectNode orNull(ObjectNode schema, Shape.Field field) {
        JsonInclude include = field.component().getAccessor().getAnnotation(JsonInclude.class);
        if (field.required()
                || include == null
                || include.value() != JsonInclude.Include.ALWAYS
                || schema.has("description")) {
            return schema;
        }
        ObjectNode either = Json.PUBLIC.createObjectNode();
        either.putArray("anyOf").add(schema).add(typed("null"));
        return either;
    }

    private static boolean mayBeHidden(JavaType record, Shape.Field field) {
        return Costs.isCost(field.name()) && record.isTypeOrSubTypeOf(Identified.class);
    }

    private static void add(ObjectNode schema, String name, ObjectNode property, boolean required) {
        boolean known = schema.withObjectProperty("properties").has(name);
        if (!known) {
            schema.withObjectProperty("properties").set(name, property);
        }
        if (required && !known) {
            schema.withArrayProperty("required").add(name);
        }
    }

    private static ObjectNode constrained(ObjectNode schema, Method accessor) {
        for (Annotation annotation : accessor.getAnnotations()) {
            if (annotation instanceof Size size) {
                String unit =
                        switch (schema.path("type").asText()) {
                            case "array" -> "Items";
                            case "object" -> "Properties";
                            default -> "Length";
                        };
                schema.put("min" + unit, size.min()).put("max" + unit, size.max());
            } else if (annotation instanceof Min min) {
                schema.put("minimum", min.value());
            } else if (annotation instanceof Max max) {
                schema.put("maximum", max.value());
            } else if (annotation instanceof DecimalMax max) {
                schema.put("maximum", new BigDecimal(max.value()));
            } else if (annotation instanceof PositiveOrZero) {
                schema.put("minimum", 0);
            } else if (annotation instanceof Positive) {
                schema.put("exclusiveMinimum", 0);
            } else if (annotation instanceof jakarta.validation.constraints.Pattern pattern) {
                schema.put("pattern", "^(" + pattern.regexp() + ")$");
            }
        }
        return schema;
    }

    private static ObjectNode typed(String type) {
        return Json.PUBLIC.createObjectNode().put("type", type);
    }

    private static ObjectNode any(String description) {
        return Json.PUBLIC.createObjectNode().put("description", description);
    }
}
