package io.shelfwire.core.ofm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What an org attributes its calls to. */
@Withers
public record CostCentre(
        UUID ccGuid, String cccode, @Nullable String caption, Member.State status)
        implements Identified, CostCentreBuilder.With {

    public static final Kind<CostCentre> KIND = Kind.of(
            Service.OFM,
            "cost-centre",
            CostCentre.class,
            Change.Created.class,
            Change.Updated.class,
            Change.StatusChanged.class);

    @Override
    public UUID id() {
        return ccGuid;
    }

    public static String newCode() {
        return Secrets.fill("????-????-????");
    }
}
