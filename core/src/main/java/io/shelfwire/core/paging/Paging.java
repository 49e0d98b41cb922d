package io.shelfwire.core.paging;

import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Which page of a list the caller wants. */
public record Paging(
        @RestQuery("limit") @Nullable Long limit,
        @RestQuery("next_token") @Nullable Cursor nextToken) {

    public static final int DEFAULT_SIZE = 8;
    public static final int MAX_SIZE = 256;

    /** The limit, clamped to what the platform serves. */
    public int size() {
        return limit == null ? DEFAULT_SIZE : (int) Math.max(1, Math.min(MAX_SIZE, limit));
    }

    /** The same, on a route with a default and a maximum of its own. */
    public Paging within(int usual, int most) {
        return new Paging(limit == null ? usual : Math.min(most, limit), nextToken);
    }
}
