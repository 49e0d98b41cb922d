package io.shelfwire.command.pvm.taxonomy;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.pvm.Category;
import io.shelfwire.core.pvm.Department;
import io.shelfwire.core.pvm.Division;
import io.shelfwire.core.pvm.Season;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Lifecycle;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The shape of the taxonomy: divisions hold departments, and each department holds a tree of categories. */
public final class TaxonomyRules {

    private TaxonomyRules() {}

    public static Decision<Division> division(String code, @Nullable String caption) {
        return Decision.created(new Division(Ids.next(), code, caption, Lifecycle.INACTIVE, false));
    }

    public static Decision<Department> department(Division division, String code, @Nullable String caption) {
        return Decision.created(new Department(Ids.next(), division.id(), code, caption, Lifecycle.INACTIVE, false));
    }

    public static Decision<Category> category(
            Department department, @Nullable Category parent, String code, @Nullable String caption) {
        Category root = new Category(
                Ids.next(),
                department.divisionId(),
                department.id(),
                null,
                List.of(),
                1,
                code,
                caption,
                Lifecycle.INACTIVE,
                false);
        return Decision.created(under(parent, root));
    }

    /** The category under this parent, or at the top. It must have no children, so only it itself could close a cycle. */
    static Category under(@Nullable Category parent, Category leaf) {
        if (parent == null) {
            return leaf.withParentCategoryId(null).withAncestorIds(List.of()).withDepth(1);
        }
        if (parent.id().equals(leaf.id())) {
            throw Refusal.invalid("parent_category_id", "must not be the category itself");
        }
        if (!parent.departmentId().equals(leaf.departmentId())) {
            throw Refusal.invalid("parent_category_id", "must be in the same department");
        }
        if (parent.depth() >= Category.MAX_DEPTH) {
            throw Refusal.invalid("parent_category_id", "is already " + Category.MAX_DEPTH + " levels deep");
        }
        return leaf.withParentCategoryId(parent.id())
                .withAncestorIds(parent.lineage())
                .withDepth(parent.depth() + 1);
    }

    /** A category that was never deactivated may have products online, and a move would not take them offline. */
    static void requireNotWithdrawnByMove(Category moved, Collection<Category> ancestors) {
        if (!moved.withdrawn() && ancestors.stream().anyMatch(Category::withdrawn)) {
            throw Refusal.about(
                    Problem.INVALID_STATE,
                    "parent_category_id",
                    "is, or is under, a category that has been deactivated");
        }
    }

    static Decision<Season> season(String code, @Nullable String caption) {
        return Decision.created(new Season(Ids.next(), code, caption, Lifecycle.INACTIVE));
    }
}
