package io.shelfwire.core.ofm;

import io.shelfwire.core.Service;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import java.util.UUID;

/** A member who owns the org. */
public record Owner(UUID orgGuid, UUID userGuid, Member.State state) implements Identified {

    public static final Kind<Owner> KIND = Kind.of(Service.OFM, "owner", Owner.class, Change.Created.class);

    public static UUID id(UUID orgGuid, UUID userGuid) {
        return Ids.derived("owner", orgGuid, userGuid);
    }

    @Override
    public UUID id() {
        return id(orgGuid, userGuid);
    }
}
