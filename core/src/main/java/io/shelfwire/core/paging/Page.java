package io.shelfwire.core.paging;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One page of a list.
 *
 * @param nextToken null on the last page
 * @param stale on lists from the read tables: whether they may lack one of the caller's own earlier writes
 */
public record Page<T>(
        List<T> items,
        @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable Cursor nextToken,
        @Nullable Boolean stale) {

    public <R> Page<R> map(Function<T, R> view) {
        return new Page<>(items.stream().map(view).toList(), nextToken, stale);
    }

    /** The same page, for a route whose cursor is a string though its service's are objects. */
    public Page<T> withTextCursor() {
        return new Page<>(items, nextToken == null ? null : new Cursor(nextToken.token(), false), stale);
    }

    /** The same page, with other items in place of these. */
    public <R> Page<R> holding(List<R> others) {
        return new Page<>(others, nextToken, stale);
    }
}
