package io.shelfwire.core.pvm;

import io.shelfwire.core.Service;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A node of a department's tree. Styles are filed under one. */
public record Category(
        UUID categoryId,
        UUID divisionId,
        UUID departmentId,
        @Nullable UUID parentCategoryId,
        int depth,
        String code,
        @Nullable String caption,
        Lifecycle status)
        implements Activatable<Category> {

    public static final int MAX_DEPTH = 16;

    public static final Kind<Category> KIND =
            Kind.of(Service.PVM, "category", Category.class, Change.Created.class, Change.StatusChanged.class);

    @Override
    public UUID id() {
        return categoryId;
    }

    @Override
    public Category withStatus(Lifecycle next) {
        return new Category(categoryId, divisionId, departmentId, parentCategoryId, depth, code, caption, next);
    }
}
