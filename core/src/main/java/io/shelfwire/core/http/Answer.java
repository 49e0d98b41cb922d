package io.shelfwire.core.http;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import io.shelfwire.core.access.Caller;
import io.shelfwire.core.access.Costs;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.paging.Cursor;
import io.shelfwire.core.paging.Listing;
import io.shelfwire.core.store.Revised;
import io.shelfwire.core.store.Revision;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A route's result of type {@code T}, already written as JSON, so that it can be both sent and remembered. */
@JsonSerialize(using = Answer.AsIs.class)
public record Answer<T>(
        String json, @Nullable Revision revision, @Nullable Cursor nextToken) {

    public static <T> Answer<T> of(T result) {
        return new Answer<>(
                Json.show(result),
                result instanceof Revised revised ? revised.revision() : null,
                result instanceof Listing<?> listing ? listing.nextToken() : null);
    }

    Answer<T> visibleTo(Caller caller) {
        return new Answer<>(Costs.visibleTo(caller, json), revision, nextToken);
    }

    static final class AsIs extends JsonSerializer<Answer<?>> {
        @Override
        public void serialize(Answer<?> answer, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeRawValue(answer.json());
        }
    }
}
