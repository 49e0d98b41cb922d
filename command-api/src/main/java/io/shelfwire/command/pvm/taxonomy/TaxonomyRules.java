package io.shelfwire.command.pvm.taxonomy;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.pvm.Category;
import io.shelfwire.core.pvm.Department;
import io.shelfwire.core.pvm.Division;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Lifecycle;
import org.jspecify.annotations.Nullable;

/** The shape of the taxonomy: divisions hold departments, and each department holds a tree of categories. */
final class TaxonomyRules {

    private TaxonomyRules() {}

    static Decision<Division> division(String code, @Nullable String caption) {
        return Decision.created(new Division(Ids.next(), code, caption, Lifecycle.INACTIVE));
    }

    static Decision<Department> department(Division division, String code, @Nullable String caption) {
        return Decision.created(new Department(Ids.next(), division.id(), code, caption, Lifecycle.INACTIVE));
    }

    static Decision<Category> category(
            Department department, @Nullable Category parent, String code, @Nullable String caption) {
        if (parent != null && !parent.departmentId().equals(department.id())) {
            throw Refusal.invalid("parent_category_id", "must be in the same department");
        }
        int depth = parent == null ? 1 : parent.depth() + 1;
        if (depth > Category.MAX_DEPTH) {
            throw Refusal.invalid("parent_category_id", "is already " + Category.MAX_DEPTH + " levels deep");
        }
        return Decision.created(new Category(
                Ids.next(),
                department.divisionId(),
                department.id(),
                parent == null ? null : parent.id(),
                depth,
                code,
                caption,
                Lifecycle.INACTIVE));
    }
}
