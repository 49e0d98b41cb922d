package io.shelfwire.core.pvm;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A product as a buyer thinks of it. Its variants inherit its terms. */
public record Style(
        UUID styleId,
        String code,
        @Nullable String caption,
        Lifecycle status,
        UUID categoryId,
        @JsonUnwrapped Sourcing sourcing,
        @JsonUnwrapped Terms terms,
        @Nullable UomDims uomDimsDefaults,
        @Nullable SellingDates lifecycleDefaults)
        implements Activatable<Style> {

    public static final Kind<Style> KIND =
            Kind.of(Service.PVM, "style", Style.class, Change.Created.class, Change.StatusChanged.class);

    /** Who supplies a style. */
    public record Sourcing(
            List<UUID> vendorIds, UUID primaryVendorId, List<UUID> manufacturerIds, UUID primaryManufacturerId) {}

    @Override
    public UUID id() {
        return styleId;
    }

    @Override
    public Style withStatus(Lifecycle next) {
        return new Style(styleId, code, caption, next, categoryId, sourcing, terms, uomDimsDefaults, lifecycleDefaults);
    }
}
