package io.shelfwire.command.pvm.taxonomy;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.pvm.Naming;
import io.shelfwire.command.pvm.StatusChange;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.pvm.Category;
import io.shelfwire.core.pvm.Department;
import io.shelfwire.core.pvm.Division;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class TaxonomyRoutes {

    public record CreateDepartment(
            @JsonUnwrapped Naming naming,
            @Nullable UUID divisionId,
            @Nullable String divisionCode) {}

    public record CreateCategory(
            @JsonUnwrapped Naming naming,
            @Nullable UUID departmentId,
            @Nullable String departmentCode,
            @Nullable UUID parentCategoryId) {}

    public record SetDivisionStatus(
            UUID divisionId, @JsonUnwrapped StatusChange change) {}

    public record SetDepartmentStatus(
            UUID departmentId, @JsonUnwrapped StatusChange change) {}

    public record SetCategoryStatus(
            UUID categoryId, @JsonUnwrapped StatusChange change) {}

    private final Commands commands;

    TaxonomyRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/pvm/division")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Create an inactive division")
    public Uni<Envelope<Stored<Division>>> createDivision(Naming request) {
        return commands.run(tx -> request.allocate(tx, Division.KIND)
                .map(code -> tx.insert(Division.KIND, TaxonomyRules.division(code, request.caption()))));
    }

    @POST
    @Path("/pvm/department")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Create an inactive department in a division")
    public Uni<Envelope<Stored<Department>>> createDepartment(CreateDepartment request) {
        Naming naming = request.naming();
        return commands.run(tx -> parent(tx, Division.KIND, request.divisionId(), request.divisionCode())
                .chain(division -> naming.allocate(tx, Department.KIND)
                        .map(code -> TaxonomyRules.department(division, code, naming.caption())))
                .map(department -> tx.insert(Department.KIND, department)));
    }

    @POST
    @Path("/pvm/category")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Create an inactive category in a department, at the top or under another")
    public Uni<Envelope<Stored<Category>>> createCategory(CreateCategory request) {
        Naming naming = request.naming();
        return commands.run(tx -> parent(tx, Department.KIND, request.departmentId(), request.departmentCode())
                .chain(department -> tx.shareLivingIfGiven(
                                Category.KIND, request.parentCategoryId(), "parent_category_id")
                        .chain(above -> naming.allocate(tx, Category.KIND)
                                .map(code -> TaxonomyRules.category(
                                        department, above.orElse(null), code, naming.caption()))))
                .map(category -> tx.insert(Category.KIND, category)));
    }

    @POST
    @Path("/pvm/division/status")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Activate, deactivate or doom a division")
    public Uni<Envelope<Stored<Division>>> setDivisionStatus(SetDivisionStatus request) {
        StatusChange.Dependants departments = new StatusChange.Dependants(Department.KIND, "division_id");
        return commands.run(tx -> request.change().apply(tx, Division.KIND, request.divisionId(), departments));
    }

    @POST
    @Path("/pvm/department/status")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Activate, deactivate or doom a department")
    public Uni<Envelope<Stored<Department>>> setDepartmentStatus(SetDepartmentStatus request) {
        StatusChange.Dependants categories = new StatusChange.Dependants(Category.KIND, "department_id");
        return commands.run(tx -> request.change().apply(tx, Department.KIND, request.departmentId(), categories));
    }

    @POST
    @Path("/pvm/category/status")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Activate, deactivate or doom a category")
    public Uni<Envelope<Stored<Category>>> setCategoryStatus(SetCategoryStatus request) {
        StatusChange.Dependants children = new StatusChange.Dependants(Category.KIND, "parent_category_id");
        return commands.run(tx -> request.change().apply(tx, Category.KIND, request.categoryId(), children));
    }

    /** The level above, named by its id, its code, or both. */
    private static <T extends Identified> Uni<T> parent(
            Transaction tx, Kind<T> kind, @Nullable UUID id, @Nullable String code) {
        if (code == null) {
            return tx.shareLiving(kind, Refusal.required(id, kind.noun() + "_id"), kind.noun() + "_id");
        }
        Where named = Where.of("code = ?", Code.canonical(code)).andIfGiven("id = ?", id);
        return tx.shareLiving(kind, named, kind.noun() + "_code");
    }
}
