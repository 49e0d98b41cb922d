package io.shelfwire.core.pvm;

import io.shelfwire.core.Service;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A line of an identifier's history: it came to a variant, left one, or both. */
public record IdentifierMove(
        @Internal UUID id,
        Identifier.Type type,
        String value,
        @Nullable String tag,
        @Nullable UUID fromVariantId,
        @Nullable String fromVariantCode,
        @Nullable UUID toVariantId,
        @Nullable String toVariantCode,
        @Nullable String reason)
        implements Identified {

    /** It has no events of its own: the identifier's say the same. */
    public static final Kind<IdentifierMove> KIND = Kind.of(Service.PVM, "identifier-move", IdentifierMove.class);
}
