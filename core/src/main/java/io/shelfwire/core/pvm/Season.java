package io.shelfwire.core.pvm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A selling period that styles can be tagged with. */
@Withers
public record Season(UUID seasonId, String code, @Nullable String caption, Lifecycle status)
        implements Coded, Activatable<Season>, SeasonBuilder.With {

    public static final Kind<Season> KIND = Kind.of(
            Service.PVM,
            "season",
            Season.class,
            Change.Created.class,
            Change.Updated.class,
            Change.StatusChanged.class);

    @Override
    public UUID id() {
        return seasonId;
    }

    @Override
    public Season movedTo(Lifecycle next) {
        return withStatus(next);
    }
}
