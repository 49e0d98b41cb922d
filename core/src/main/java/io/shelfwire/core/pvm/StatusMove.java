package io.shelfwire.core.pvm;

import io.shelfwire.core.Service;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A line of a style's or a variant's status history. */
public record StatusMove(
        @Internal UUID id,
        CatalogType targetType,
        UUID targetId,
        Lifecycle fromStatus,
        Lifecycle toStatus,
        Instant timestamp,
        String actor,
        @Nullable String reason)
        implements Identified {

    /** It has no events of its own: the record's {@code status-changed} says the same. */
    public static final Kind<StatusMove> KIND = Kind.of(Service.PVM, "status-move", StatusMove.class);
}
