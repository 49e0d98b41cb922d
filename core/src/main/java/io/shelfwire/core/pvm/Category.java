package io.shelfwire.core.pvm;

import static java.util.Objects.requireNonNull;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Where;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A node of a department's tree. Styles are filed under one.
 *
 * @param ancestorIds from the root down to the parent. Only a leaf can move, so a move never changes another's.
 */
@Withers
public record Category(
        UUID categoryId,
        UUID divisionId,
        UUID departmentId,
        @Nullable UUID parentCategoryId,
        List<UUID> ancestorIds,
        int depth,
        String code,
        @Nullable String caption,
        Lifecycle status,
        boolean withdrawn)
        implements Container, Activatable<Category>, CategoryBuilder.With {

    public static final int MAX_DEPTH = 16;

    public static final Kind<Category> KIND = Kind.of(
            Service.PVM,
            "category",
            Category.class,
            Change.Created.class,
            Change.Updated.class,
            Change.StatusChanged.class);

    /** The variants in a category or in any below it. */
    public static Where variantsUnder(UUID categoryId) {
        return Where.of(
                "category_id in (select c.id from pvm_category c where c.id = ? or c.ancestor_ids @> to_jsonb(cast(? as uuid)))",
                categoryId,
                categoryId);
    }

    @Override
    public UUID id() {
        return categoryId;
    }

    @Override
    public Category movedTo(Lifecycle next) {
        return withStatus(next).withWithdrawn(next != Lifecycle.ACTIVE);
    }

    /** As in {@code Home > Candles}. The map holds its whole lineage. */
    public String path(Map<UUID, Category> categories) {
        return lineage().stream()
                .map(id -> requireNonNull(categories.get(id)).label())
                .collect(Collectors.joining(" > "));
    }

    /** Its ancestors and then itself. */
    public List<UUID> lineage() {
        return Stream.concat(ancestorIds.stream(), Stream.of(categoryId)).toList();
    }
}
