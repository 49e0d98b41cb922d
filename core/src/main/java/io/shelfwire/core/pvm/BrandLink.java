package io.shelfwire.core.pvm;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Lookup;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Wrapper;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Says that a supplier may supply a brand. */
@Withers
public record BrandLink(UUID brandId, Source.Type supplierType, UUID supplierId, Lifecycle status)
        implements Activatable<BrandLink>, BrandLinkBuilder.With {

    public static final Kind<BrandLink> KIND =
            Kind.of(Service.PVM, "brand-link", BrandLink.class, Change.Created.class, Change.Removed.class);

    /** A link as responses show it. */
    public record View(
            @JsonUnwrapped Stored<BrandLink> link,
            @JsonProperty("is_primary") boolean primary) implements Wrapper {

        public static Uni<List<View>> of(Lookup org, List<Stored<BrandLink>> links) {
            List<UUID> ids =
                    links.stream().map(link -> link.state().primaryId()).toList();
            return org.byId(BrandPrimary.KIND, ids).map(primaries -> links.stream()
                    .map(link -> new View(
                            link, link.state().is(primaries.get(link.state().primaryId()))))
                    .toList());
        }
    }

    public static UUID id(UUID brandId, Source.Type type, UUID supplierId) {
        return Ids.derived("brand link", brandId, type, supplierId);
    }

    @Override
    public UUID id() {
        return id(brandId, supplierType, supplierId);
    }

    @Override
    public BrandLink movedTo(Lifecycle next) {
        return withStatus(next);
    }

    public UUID primaryId() {
        return BrandPrimary.id(brandId, supplierType);
    }

    public boolean is(@Nullable BrandPrimary primary) {
        return primary != null
                && primary.status() == Lifecycle.ACTIVE
                && primary.supplierId().equals(supplierId);
    }
}
