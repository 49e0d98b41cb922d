package io.shelfwire.core.ics;

import io.shelfwire.core.Service;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Wrapper;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A place for stock within one of a facility's zones. */
public record StorageBin(
        UUID binId,
        UUID logicalGuid,
        UUID zoneGuid,
        String zoneCode,
        String binCode,
        @Nullable String caption) implements Identified {

    public static final int MAX_PER_ZONE = 10_000;

    public static final Kind<StorageBin> KIND = Kind.of(Service.ICS, "bin", StorageBin.class, Change.Created.class);

    public record One(Stored<StorageBin> bin) implements Wrapper {}

    @Override
    public UUID id() {
        return binId;
    }
}
