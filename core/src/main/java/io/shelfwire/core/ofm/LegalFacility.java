package io.shelfwire.core.ofm;

import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import org.jspecify.annotations.Nullable;
import io.shelfwire.core.Service;
import java.util.UUID;

/** A legal entity. */
public record LegalFacility(UUID legalGuid, String code, @Nullable String caption, Lifecycle status)
        implements Identified {

    public static final Kind<LegalFacility> KIND =
            Kind.of(Service.OFM, "legal-facility", LegalFacility.class, Change.Created.class);

    @Override
    public UUID id() {
        return legalGuid;
    }
}
