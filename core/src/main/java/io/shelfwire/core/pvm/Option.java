package io.shelfwire.core.pvm;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One value of an option group, such as black. Its code is unique in the whole org. */
@Withers
public record Option(
        UUID optionId,
        UUID optionGroupId,
        String groupCode,
        String code,
        @Nullable String caption,
        @JsonUnwrapped SupplierNames supplierNames,
        @Nullable String normalizedCaption,
        @Nullable Fit size,
        Lifecycle status)
        implements Coded, Activatable<Option>, OptionBuilder.With {

    public static final Kind<Option> KIND = Kind.of(
            Service.PVM,
            "option",
            Option.class,
            Change.Created.class,
            Change.Updated.class,
            Change.StatusChanged.class);

    @Override
    public UUID id() {
        return optionId;
    }

    @Override
    public Option movedTo(Lifecycle next) {
        return withStatus(next);
    }
}
