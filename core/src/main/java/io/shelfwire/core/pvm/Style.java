package io.shelfwire.core.pvm;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A product as a buyer thinks of it.
 *
 * @param defaults {@code ownDefaults} laid over those of its option matrix. Its variants inherit them.
 * @param ownDefaults as they were given, which is what an update replaces. A published snapshot leaves them out.
 * @param seasons each by its id or its code, as it was given
 */
@Withers
public record Style(
        UUID styleId,
        String code,
        @Nullable String caption,
        Lifecycle status,
        UUID categoryId,
        @Nullable UUID brandId,
        @JsonUnwrapped Sourcing sourcing,
        @Nullable UUID ogmId,
        @Nullable Integer ogmRev,
        @Internal @Nullable UUID ogmRevId,
        @JsonUnwrapped Defaults defaults,
        @Nullable Defaults ownDefaults,
        List<String> seasons,
        List<Alias.Pair> aliases)
        implements Coded, Activatable<Style>, StyleBuilder.With {

    public static final int MAX_VARIANTS = 2048;

    public static final Kind<Style> KIND = Kind.of(
            Service.PVM,
            "style",
            Style.class,
            Change.Created.class,
            Change.Updated.class,
            OgmSwitched.class,
            Change.StatusChanged.class);

    /** Who supplies a style. */
    public record Sourcing(
            List<UUID> vendorIds, UUID primaryVendorId, List<UUID> manufacturerIds, UUID primaryManufacturerId) {

        public List<UUID> of(Source.Type type) {
            return type == Source.Type.VENDOR ? vendorIds : manufacturerIds;
        }
    }

    public record OgmSwitched(
            @Nullable UUID previousOgmId, @Nullable Integer previousOgmRev) implements Change {}

    @Override
    public UUID id() {
        return styleId;
    }

    @Override
    public Style movedTo(Lifecycle next) {
        return withStatus(next);
    }
}
