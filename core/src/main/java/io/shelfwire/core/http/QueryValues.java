package io.shelfwire.core.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.TextNode;
import jakarta.ws.rs.ext.ParamConverter;
import jakarta.ws.rs.ext.ParamConverterProvider;
import jakarta.ws.rs.ext.Provider;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.regex.Pattern;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Reads a query parameter as the same field of a JSON body would be read, with the same refusals. */
@Provider
public final class QueryValues implements ParamConverterProvider {

    private static final Pattern WHOLE_NUMBER = Pattern.compile("-?\\d{1,18}");

    @Override
    public <T> @Nullable ParamConverter<T> getConverter(Class<T> type, Type generic, Annotation[] annotations) {
        for (Annotation annotation : annotations) {
            if (annotation instanceof RestQuery query) {
                return new Converter<>(type, query.value());
            }
        }
        return null;
    }

    private record Converter<T>(Class<T> type, String name) implements ParamConverter<T> {

        @Override
        public T fromString(String text) {
            return Call.current().bind(asJson(text), type, name);
        }

        @Override
        public String toString(T value) {
            return String.valueOf(value);
        }

        private JsonNode asJson(String text) {
            if (type == Boolean.class && (text.equals("true") || text.equals("false"))) {
                return BooleanNode.valueOf(text.equals("true"));
            }
            if (Number.class.isAssignableFrom(type)
                    && WHOLE_NUMBER.matcher(text).matches()) {
                return LongNode.valueOf(Long.parseLong(text));
            }
            return TextNode.valueOf(text);
        }
    }
}
