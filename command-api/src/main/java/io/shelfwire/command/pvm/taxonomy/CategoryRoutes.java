package io.shelfwire.command.pvm.taxonomy;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.pvm.Edit;
import io.shelfwire.command.pvm.Naming;
import io.shelfwire.command.pvm.Parents;
import io.shelfwire.command.pvm.StatusChange;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.pvm.Activatable;
import io.shelfwire.core.pvm.Category;
import io.shelfwire.core.pvm.Department;
import io.shelfwire.core.store.Patch;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.Objects;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class CategoryRoutes {

    private static final String PARENT = "parent_category_id";

    public record CreateCategory(
            @JsonUnwrapped Naming naming,
            @Nullable UUID departmentId,
            @Nullable String departmentCode,
            @Nullable UUID parentCategoryId) {}

    public record UpdateCategory(
            UUID categoryId,
            @JsonUnwrapped Edit edit,
            @Nullable UUID parentCategoryId) {}

    public record SetCategoryStatus(
            UUID categoryId, @JsonUnwrapped StatusChange change) {}

    private final Commands commands;

    CategoryRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/pvm/category")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Create an inactive category in a department, at the top or under another")
    public Uni<Envelope<Stored<Category>>> create(CreateCategory request) {
        Naming naming = request.naming();
        return commands.run(tx -> Parents.named(
                        tx, Department.KIND, request.departmentId(), request.departmentCode(), "department_code")
                .chain(department -> tx.shareLivingIfGiven(Category.KIND, request.parentCategoryId(), PARENT)
                        .chain(above -> naming.allocate(tx, Category.KIND)
                                .map(code -> TaxonomyRules.category(
                                        department, above.orElse(null), code, naming.caption()))))
                .map(category -> tx.insert(Category.KIND, category)));
    }

    @POST
    @Path("/pvm/category/update")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Change an inactive category's caption, or move a leaf; a null parent moves it to the top")
    public Uni<Envelope<Stored<Category>>> update(UpdateCategory request) {
        Patch patch = Call.current().patch();
        // A move changes what is above its products. With the turn, two opposite moves cannot deadlock either.
        return commands.run(tx -> tx.takeTurn(Activatable.ON_SALE)
                .chain(() -> request.edit().lock(tx, Category.KIND, Where.id(request.categoryId())))
                .chain(record -> {
                    Category category =
                            record.state().withCaption(request.edit().captionOf(record.state()));
                    UUID parent = patch.apply(PARENT, request.parentCategoryId(), category.parentCategoryId());
                    return move(tx, category, parent).map(moved -> tx.update(record, Decision.updated(moved)));
                }));
    }

    @POST
    @Path("/pvm/category/status")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Activate, deactivate or doom a category; it cannot be doomed before its children")
    public Uni<Envelope<Stored<Category>>> setStatus(SetCategoryStatus request) {
        return commands.run(tx -> request.change()
                .apply(tx, Category.KIND, request.categoryId())
                .call(() -> tx.requireUnusedIfDoomed(
                        request.change().status(), Category.KIND, childrenOf(request.categoryId()))));
    }

    private static Uni<Category> move(Transaction tx, Category category, @Nullable UUID parentId) {
        if (Objects.equals(parentId, category.parentCategoryId())) {
            return Uni.createFrom().item(category);
        }
        return tx.find(Category.KIND, childrenOf(category.id()).and(Where.LIVING))
                .invoke(child -> {
                    if (child.isPresent()) {
                        throw Refusal.about(
                                Problem.INVALID_STATE, PARENT, "can change only for a category that has no children");
                    }
                })
                .chain(() -> tx.shareLivingIfGiven(Category.KIND, parentId, PARENT))
                .map(parent -> TaxonomyRules.under(parent.orElse(null), category))
                .call(moved -> tx.byId(Category.KIND, moved.ancestorIds())
                        .invoke(above -> TaxonomyRules.requireNotWithdrawnByMove(moved, above.values())));
    }

    private static Where childrenOf(UUID categoryId) {
        return Where.of("parent_category_id = ?", categoryId);
    }
}
