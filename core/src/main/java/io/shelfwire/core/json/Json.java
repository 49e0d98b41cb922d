package io.shelfwire.core.json;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.type.LogicalType;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.io.UncheckedIOException;
import java.time.Instant;

/** The platform's one JSON dialect: snake_case names, lower-case enums, exact decimals, absent nulls. */
public final class Json {

    public static final int MAX_DEPTH = 64;

    /** A parser factory remembers some thousands of the names that it has met, so they must be short. */
    private static final StreamReadConstraints LIMITS = StreamReadConstraints.builder()
            .maxNameLength(1024)
            .maxNestingDepth(MAX_DEPTH)
            .build();

    /** For what callers send and see. It does not know {@link Internal} fields, and converts no type into another. */
    public static final ObjectMapper PUBLIC = dialect(JsonFactory.builder()
                    .streamReadConstraints(LIMITS)
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .build())
            .annotationIntrospector(new Annotations(true))
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS, DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
            .withCoercionConfig(
                    LogicalType.Textual, text -> text.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
                            .setCoercion(CoercionInputShape.Float, CoercionAction.Fail)
                            .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail))
            .build();

    /** For passing over large JSON without holding any of it, not even the names that would show a repeat. */
    public static final JsonFactory SHALLOW = JsonFactory.builder()
            .streamReadConstraints(LIMITS)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .build();

    /** For what the platform itself wrote to PostgreSQL or Kafka. */
    public static final ObjectMapper STORAGE = dialect(new JsonFactory())
            .annotationIntrospector(new Annotations(false))
            .build();

    private Json() {}

    /** The value as callers may see it. */
    public static String show(Object value) {
        return write(PUBLIC, value);
    }

    /** The value with its {@link Internal} fields. */
    public static String store(Object value) {
        return write(STORAGE, value);
    }

    public static <T> T load(String json, Class<T> type) {
        try {
            return STORAGE.readValue(json, type);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static <T> T load(JsonNode json, Class<T> type) {
        return STORAGE.convertValue(json, type);
    }

    /** An enum constant as the API spells it. */
    public static String word(Enum<?> constant) {
        return PUBLIC.convertValue(constant, String.class);
    }

    /** A time as it is stored, for a comparison with one that is. */
    public static String text(Instant time) {
        return PUBLIC.convertValue(time, String.class);
    }

    /** A Java name as the API spells it. */
    public static String fieldName(String javaName) {
        return PropertyNamingStrategies.SnakeCaseStrategy.INSTANCE.translate(javaName);
    }

    private static String write(ObjectMapper mapper, Object value) {
        try {
            return mapper.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static JsonMapper.Builder dialect(JsonFactory factory) {
        return JsonMapper.builder(factory)
                .addModules(new JavaTimeModule(), new Scalars())
                .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .defaultPropertyInclusion(
                        JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.NON_NULL))
                .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
                .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
                .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
                .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS, SerializationFeature.WRITE_DATES_AS_TIMESTAMPS);
    }
}
