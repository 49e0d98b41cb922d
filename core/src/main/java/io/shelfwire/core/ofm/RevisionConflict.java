package io.shelfwire.core.ofm;

import io.shelfwire.core.Service;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Revision;
import java.util.UUID;

/** A change to one of OFM's records that was refused because it quoted an old revision. It exists only as an event. */
public record RevisionConflict(
        UUID conflictId, String route, String recordType, UUID recordId, Revision currentRevision)
        implements Identified {

    public static final Kind<RevisionConflict> KIND =
            Kind.of(Service.OFM, "revision-conflict", RevisionConflict.class, Detected.class);

    public record Detected() implements Change {}

    @Override
    public UUID id() {
        return conflictId;
    }
}
