package io.shelfwire.core.store;

import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.function.Function;

/** Does reactive work on several items, one after another, as a transaction needs. */
public final class Each {

    private Each() {}

    /** The results in order, without any that are null. */
    public static <T, R> Uni<List<R>> inTurn(Iterable<T> items, Function<T, Uni<R>> work) {
        return Multi.createFrom()
                .iterable(items)
                .onItem()
                .transformToUniAndConcatenate(work::apply)
                .collect()
                .asList();
    }
}
