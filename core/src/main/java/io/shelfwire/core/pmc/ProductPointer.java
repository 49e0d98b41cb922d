package io.shelfwire.core.pmc;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Wrapper;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A named bookmark on one of a product's revisions, for a span of time. It does not change which revision is online. */
@Withers
public record ProductPointer(
        UUID productId,
        String productKey,
        Purpose pointerKind,
        int rev,
        UUID revId,
        @Nullable String reason,
        @Nullable Instant effectiveAt,
        @Nullable Instant expiresAt,
        Instant setAt,
        String setBy,
        @Internal boolean cleared)
        implements Identified, ProductPointerBuilder.With {

    public static final Kind<ProductPointer> KIND = Kind.of(
            Service.PMC, "pointer", ProductPointer.class, Change.Created.class, Change.Updated.class, Cleared.class);

    public enum Purpose {
        STAGED,
        PREVIEW,
        FALLBACK
    }

    public record Cleared() implements Change {}

    /** {@code inEffect} says whether the time of asking is within the pointer's window. */
    public record View(@JsonUnwrapped Stored<ProductPointer> pointer, boolean inEffect) implements Wrapper {}

    /** A pointer as responses hold it: null if there is none. */
    public record One(
            @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable View pointer) implements Wrapper {

        public static final One NONE = new One(null);

        public static One of(Stored<ProductPointer> pointer, Instant now) {
            return pointer.state().cleared()
                    ? NONE
                    : new One(new View(pointer, pointer.state().inEffect(now)));
        }
    }

    public static UUID id(UUID productId, Purpose kind) {
        return Ids.derived("pointer", productId, kind);
    }

    @Override
    public UUID id() {
        return id(productId, pointerKind);
    }

    public boolean inEffect(Instant now) {
        return (effectiveAt == null || !now.isBefore(effectiveAt)) && (expiresAt == null || now.isBefore(expiresAt));
    }
}
