package io.shelfwire.core.pvm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The top level of the taxonomy. */
@Withers
public record Division(
        UUID divisionId, String code, @Nullable String caption, Lifecycle status, boolean withdrawn)
        implements Container, Activatable<Division>, DivisionBuilder.With {

    public static final Kind<Division> KIND = Kind.of(
            Service.PVM,
            "division",
            Division.class,
            Change.Created.class,
            Change.Updated.class,
            Change.StatusChanged.class);

    @Override
    public UUID id() {
        return divisionId;
    }

    @Override
    public Division movedTo(Lifecycle next) {
        return withStatus(next).withWithdrawn(next != Lifecycle.ACTIVE);
    }
}
