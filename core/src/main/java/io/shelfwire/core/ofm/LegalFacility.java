package io.shelfwire.core.ofm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A legal entity. */
@Withers
public record LegalFacility(
        UUID legalGuid, String code, @Nullable String caption, Lifecycle status)
        implements Identified, LegalFacilityBuilder.With {

    public static final Kind<LegalFacility> KIND = Kind.of(
            Service.OFM,
            "legal-facility",
            LegalFacility.class,
            Change.Created.class,
            Change.Updated.class,
            Change.StatusChanged.class);

    @Override
    public UUID id() {
        return legalGuid;
    }
}
