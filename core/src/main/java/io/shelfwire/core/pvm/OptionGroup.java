package io.shelfwire.core.pvm;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A way in which variants differ, such as colour.
 *
 * @param normalizedCaption the first caption that it has, in lower case and without accents
 */
@Withers
public record OptionGroup(
        UUID optionGroupId,
        String code,
        @Nullable String caption,
        @JsonUnwrapped SupplierNames supplierNames,
        @Nullable String normalizedCaption,
        @Nullable Scope supplierScope,
        Lifecycle status)
        implements Coded, Activatable<OptionGroup>, OptionGroupBuilder.With {

    public static final Kind<OptionGroup> KIND = Kind.of(
            Service.PVM,
            "option-group",
            OptionGroup.class,
            Change.Created.class,
            Change.Updated.class,
            Change.StatusChanged.class);

    /** The suppliers whose styles may use the group. An empty list leaves that kind of supplier free. */
    public record Scope(
            @Size(max = 128) @Nullable List<UUID> vendorIds,
            @Size(max = 128) @Nullable List<UUID> manufacturerIds) {

        public List<UUID> of(Source.Type type) {
            return requireNonNullElse(type == Source.Type.VENDOR ? vendorIds : manufacturerIds, List.of());
        }
    }

    @Override
    public UUID id() {
        return optionGroupId;
    }

    @Override
    public OptionGroup movedTo(Lifecycle next) {
        return withStatus(next);
    }
}
