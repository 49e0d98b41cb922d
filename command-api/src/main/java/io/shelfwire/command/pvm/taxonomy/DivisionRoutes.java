package io.shelfwire.command.pvm.taxonomy;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.pvm.Edit;
import io.shelfwire.command.pvm.Naming;
import io.shelfwire.command.pvm.Parents;
import io.shelfwire.command.pvm.StatusChange;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.pvm.Category;
import io.shelfwire.core.pvm.Department;
import io.shelfwire.core.pvm.Division;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Divisions and their departments. */
@Path("/")
public class DivisionRoutes {

    public record UpdateDivision(
            UUID divisionId, @JsonUnwrapped Edit edit) {}

    public record SetDivisionStatus(
            UUID divisionId, @JsonUnwrapped StatusChange change) {}

    public record CreateDepartment(
            @JsonUnwrapped Naming naming,
            @Nullable UUID divisionId,
            @Nullable String divisionCode) {}

    public record UpdateDepartment(
            UUID departmentId, @JsonUnwrapped Edit edit) {}

    public record SetDepartmentStatus(
            UUID departmentId, @JsonUnwrapped StatusChange change) {}

    private final Commands commands;

    DivisionRoutes(Commands commands) {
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
    @Path("/pvm/division/update")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Change an inactive division's caption")
    public Uni<Envelope<Stored<Division>>> updateDivision(UpdateDivision request) {
        return commands.run(
                tx -> request.edit().recaption(tx, Division.KIND, request.divisionId(), Division::withCaption));
    }

    @POST
    @Path("/pvm/division/status")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Activate, deactivate or doom a division; it cannot be doomed before its departments")
    public Uni<Envelope<Stored<Division>>> setDivisionStatus(SetDivisionStatus request) {
        Where under = Where.of("division_id = ?", request.divisionId());
        return commands.run(tx -> request.change()
                .apply(tx, Division.KIND, request.divisionId())
                .call(() -> tx.requireUnusedIfDoomed(request.change().status(), Department.KIND, under)));
    }

    @POST
    @Path("/pvm/department")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Create an inactive department in a division")
    public Uni<Envelope<Stored<Department>>> createDepartment(CreateDepartment request) {
        Naming naming = request.naming();
        return commands.run(
                tx -> Parents.named(tx, Division.KIND, request.divisionId(), request.divisionCode(), "division_code")
                        .chain(division -> naming.allocate(tx, Department.KIND)
                                .map(code -> TaxonomyRules.department(division, code, naming.caption())))
                        .map(department -> tx.insert(Department.KIND, department)));
    }

    @POST
    @Path("/pvm/department/update")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Change an inactive department's caption")
    public Uni<Envelope<Stored<Department>>> updateDepartment(UpdateDepartment request) {
        return commands.run(
                tx -> request.edit().recaption(tx, Department.KIND, request.departmentId(), Department::withCaption));
    }

    @POST
    @Path("/pvm/department/status")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Activate, deactivate or doom a department; it cannot be doomed before its categories")
    public Uni<Envelope<Stored<Department>>> setDepartmentStatus(SetDepartmentStatus request) {
        Where under = Where.of("department_id = ?", request.departmentId());
        return commands.run(tx -> request.change()
                .apply(tx, Department.KIND, request.departmentId())
                .call(() -> tx.requireUnusedIfDoomed(request.change().status(), Category.KIND, under)));
    }
}
