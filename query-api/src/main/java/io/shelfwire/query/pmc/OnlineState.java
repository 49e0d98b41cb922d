package io.shelfwire.query.pmc;

import io.shelfwire.core.store.Where;
import org.jspecify.annotations.Nullable;

/** Whether products, or revisions, are to be the online ones, the others, or both. */
public enum OnlineState {
    ONLINE,
    OFFLINE,
    BOTH;

    /** Of the products' read table. */
    static Where where(@Nullable OnlineState state) {
        return state == ONLINE ? Where.of("online") : state == OFFLINE ? Where.of("not online") : Where.ANY;
    }
}
