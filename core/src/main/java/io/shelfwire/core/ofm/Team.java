package io.shelfwire.core.ofm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A group of people that work can be routed to. It grants nothing. */
@Withers
public record Team(
        UUID teamGuid,
        @Nullable UUID logicalGuid,
        @Nullable String code,
        @Nullable String caption,
        Member.State status) implements Identified, TeamBuilder.With {

    public static final Kind<Team> KIND = Kind.of(
            Service.OFM, "team", Team.class, Change.Created.class, Change.Updated.class, Change.StatusChanged.class);

    @Override
    public UUID id() {
        return teamGuid;
    }
}
