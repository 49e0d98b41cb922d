package io.shelfwire.core.sfm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.StatusMachine;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** A merchant's own name for a shop. It serves the shop once its DNS has shown that it is the merchant's. */
@Withers
public record ShopDomain(
        UUID domainId,
        UUID storefrontId,
        Status status,
        @Internal String host) implements Identified, ShopDomainBuilder.With {
    public static final Kind<ShopDomain> KIND =
            Kind.of(Service.SFM, "shop-domain", ShopDomain.class, Change.Created.class, Change.StatusChanged.class);

    public enum Status {
        DNS_PENDING,
        ACTIVE,
        DOOMED;

        public static final StatusMachine<Status> MACHINE =
                StatusMachine.of(Map.of(DNS_PENDING, Set.of(ACTIVE, DOOMED), ACTIVE, Set.of(DOOMED)));
    }

    @Override
    public UUID id() {
        return domainId;
    }
}
