package io.shelfwire.core.paging;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A page for the few routes whose {@code data} is the bare array, with {@code next_token} beside it in the envelope. */
public record Listing<T>(@JsonValue List<T> items, @Nullable Cursor nextToken) {

    public static <T> Listing<T> of(Page<T> page) {
        return new Listing<>(page.items(), page.withTextCursor().nextToken());
    }
}
