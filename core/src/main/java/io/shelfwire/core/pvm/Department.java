package io.shelfwire.core.pvm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A part of a division. */
@Withers
public record Department(
        UUID departmentId,
        UUID divisionId,
        String code,
        @Nullable String caption,
        Lifecycle status,
        boolean withdrawn) implements Container, Activatable<Department>, DepartmentBuilder.With {

    public static final Kind<Department> KIND = Kind.of(
            Service.PVM,
            "department",
            Department.class,
            Change.Created.class,
            Change.Updated.class,
            Change.StatusChanged.class);

    @Override
    public UUID id() {
        return departmentId;
    }

    @Override
    public Department movedTo(Lifecycle next) {
        return withStatus(next).withWithdrawn(next != Lifecycle.ACTIVE);
    }
}
