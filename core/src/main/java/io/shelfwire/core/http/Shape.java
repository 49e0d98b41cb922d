package io.shelfwire.core.http;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.json.Json;
import jakarta.validation.constraints.Size;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The fields of a record type as the API has them. Request checking and the OpenAPI document both go by this. */
public final class Shape {

    /**
     * One component of a record.
     *
     * @param unwrapped if its own fields stand directly in the parent, what their names start with there
     * @param sized whether it states its own size limit
     */
    public record Field(
            String name,
            RecordComponent component,
            boolean required,
            @Nullable String unwrapped,
            boolean sized,
            boolean hidden) {

        /** Whether it is an object that may hold any JSON. */
        public boolean freeForm() {
            return component.getType() == Map.class
                    && ((java.lang.reflect.ParameterizedType) component.getGenericType()).getActualTypeArguments()[1]
                            == Object.class;
        }

        public @Nullable Object valueIn(Record owner) {
            try {
                return component.getAccessor().invoke(owner);
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("cannot read " + component, e);
            }
        }
    }

    private static final ClassValue<List<Field>> FIELDS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            return Arrays.stream(type.getRecordComponents()).map(Shape::field).toList();
        }
    };

    private Shape() {}

    public static List<Field> of(Class<?> recordType) {
        return FIELDS.get(recordType);
    }

    /** A record of this type with the value that the function gives for each field. */
    public static <R extends Record> R build(Class<R> type, Function<Field, @Nullable Object> values) {
        List<Field> fields = of(type);
        try {
            return type.getDeclaredConstructor(fields.stream()
                            .map(field -> field.component().getType())
                            .toArray(Class<?>[]::new))
                    .newInstance(fields.stream().map(values).toArray());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot build " + type, e);
        }
    }

    private static Field field(RecordComponent component) {
        java.lang.reflect.Method accessor = component.getAccessor();
        accessor.setAccessible(true);
        JsonProperty named = accessor.getAnnotation(JsonProperty.class);
        return new Field(
                named == null || named.value().isEmpty() ? Json.fieldName(component.getName()) : named.value(),
                component,
                !component.getAnnotatedType().isAnnotationPresent(Nullable.class),
                accessor.isAnnotationPresent(JsonUnwrapped.class)
                        ? accessor.getAnnotation(JsonUnwrapped.class).prefix()
                        : null,
                accessor.isAnnotationPresent(Size.class),
                accessor.isAnnotationPresent(Internal.class) || accessor.isAnnotationPresent(JsonIgnore.class));
    }
}
