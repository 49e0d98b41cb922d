package io.shelfwire.core.http;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.json.Json;
import jakarta.inject.Singleton;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validator;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns JSON into a request record and checks it at every depth, so that a route gets what its types promise.
 *
 * <ul>
 *   <li>A component is required unless it is {@code @Nullable}. Declare numbers and booleans boxed.
 *   <li>Bean Validation constraints apply, with no need for {@code @Valid}.
 *   <li>A text, list or map without a {@code @Size} holds at most {@value #DEFAULT_MAX_SIZE} characters or items.
 *   <li>A value type may reject its input with an {@link IllegalArgumentException} that says "must be …".
 * </ul>
 */
@Singleton
public final class Binder {

    public static final int DEFAULT_MAX_SIZE = 256;

    private final Validator validator;

    public Binder(Validator validator) {
        this.validator = validator;
    }

    public <T> T bind(JsonNode json, Class<T> type, String path) {
        T value;
        try {
            value = Json.PUBLIC.treeToValue(json, type);
        } catch (JsonProcessingException e) {
            throw mismatch(e, path);
        }
        check(value, path, false);
        return value;
    }

    private void check(@Nullable Object given, String path, boolean sizedByConstraint) {
        Object value = Refusal.required(given, path);
        if (value instanceof String text) {
            requireSize(text.length(), path, sizedByConstraint, "characters");
        } else if (value instanceof List<?> items) {
            requireSize(items.size(), path, sizedByConstraint, "items");
            for (int i = 0; i < items.size(); i++) {
                check(items.get(i), path + "[" + i + "]", false);
            }
        } else if (value instanceof Map<?, ?> entries) {
            requireSize(entries.size(), path, sizedByConstraint, "entries");
            entries.forEach((key, entry) -> {
                check(key, path, false);
                check(entry, join(path, key.toString()), false);
            });
        } else if (value instanceof Record fields) {
            checkFields(fields, path, "");
        }
    }

    private void checkFields(Record value, String path, String prefix) {
        for (Shape.Field field : Shape.of(value.getClass())) {
            Object held = field.valueIn(value);
            if (field.unwrapped() != null) {
                checkFields((Record) requireNonNull(held), path, prefix + field.unwrapped());
            } else if (field.freeForm() && held != null) {
                requireSize(((Map<?, ?>) held).size(), join(path, prefix + field.name()), field.sized(), "entries");
            } else if (held != null || field.required()) {
                check(held, join(path, prefix + field.name()), field.sized());
            }
        }
        Optional<ConstraintViolation<Record>> broken = validator.validate(value).stream()
                .min(Comparator.comparing(violation -> violation.getPropertyPath() + violation.getMessage()));
        if (broken.isPresent()) {
            String field = Json.fieldName(
                    broken.get().getPropertyPath().iterator().next().getName());
            throw Refusal.invalid(join(path, prefix + field), broken.get().getMessage());
        }
    }

    private static void requireSize(int size, String path, boolean sizedByConstraint, String unit) {
        if (!sizedByConstraint && size > DEFAULT_MAX_SIZE) {
            throw Refusal.invalid(path, "must hold at most " + DEFAULT_MAX_SIZE + " " + unit);
        }
    }

    static Refusal mismatch(JsonProcessingException failure, String root) {
        String path = root;
        if (failure instanceof JsonMappingException mapping) {
            for (JsonMappingException.Reference step : mapping.getPath()) {
                path = step.getFieldName() == null
                        ? path + "[" + step.getIndex() + "]"
                        : join(path, step.getFieldName());
            }
        }
        String reason = "is out of range";
        if (failure instanceof MismatchedInputException mismatch && mismatch.getTargetType() != null) {
            reason = "must be " + describe(mismatch.getTargetType());
        } else if (failure instanceof ValueInstantiationException
                && failure.getCause() instanceof IllegalArgumentException rejection) {
            reason = requireNonNullElse(rejection.getMessage(), reason);
        }
        return Refusal.invalid(path.isEmpty() ? "body" : path, reason);
    }

    private static String describe(Class<?> type) {
        if (type.isEnum()) {
            return Arrays.stream(type.getEnumConstants())
                    .map(constant -> Json.word((Enum<?>) constant))
                    .collect(Collectors.joining(", ", "one of ", ""));
        }
        if (Collection.class.isAssignableFrom(type)) {
            return "an array";
        }
        return switch (type.getSimpleName()) {
            case "String", "UUID" -> "a string";
            case "Integer", "Long" -> "a whole number";
            case "BigDecimal" -> "a number";
            case "Boolean" -> "true or false";
            case "Instant" -> "an ISO 8601 time such as 2026-02-01T09:00:00Z";
            case "Currency" -> "an ISO 4217 currency code such as USD";
            case "LocalDate" -> "a date such as 2026-02-01";
            default -> "an object";
        };
    }

    static String join(String path, String field) {
        return path.isEmpty() ? field : path + "." + field;
    }
}
