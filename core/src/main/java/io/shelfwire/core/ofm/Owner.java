package io.shelfwire.core.ofm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import java.util.UUID;

/** A member's ownership of the org. One who is neither primary nor secondary has been removed. */
@Withers
public record Owner(UUID orgGuid, UUID userGuid, Member.State state, boolean primaryOwner, boolean secondaryOwner)
        implements Identified, OwnerBuilder.With {

    public static final Kind<Owner> KIND = Kind.of(
            Service.OFM,
            "owner",
            Owner.class,
            Change.Created.class,
            Change.Updated.class,
            Change.StatusChanged.class,
            Change.Removed.class);

    public static UUID id(UUID orgGuid, UUID userGuid) {
        return Ids.derived("owner", orgGuid, userGuid);
    }

    @Override
    public UUID id() {
        return id(orgGuid, userGuid);
    }

    public boolean ranked() {
        return primaryOwner || secondaryOwner;
    }

    public boolean inForce() {
        return ranked() && state == Member.State.ACTIVE;
    }
}
