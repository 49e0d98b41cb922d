package io.shelfwire.query.pvm;

import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.pvm.Category;
import io.shelfwire.core.pvm.Department;
import io.shelfwire.core.pvm.Division;
import io.shelfwire.core.pvm.Season;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.query.path.Queries;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/")
public class TaxonomyQueries {

    private final Queries queries;

    TaxonomyQueries(Queries queries) {
        this.queries = queries;
    }

    @GET
    @Path("/pvm/division")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "List divisions, by default the active ones")
    public Uni<Envelope<Page<Stored<Division>>>> divisions(@BeanParam CatalogFilter filter, @BeanParam Paging paging) {
        return queries.page(Division.KIND, filter.activeByDefault(), paging);
    }

    @GET
    @Path("/pvm/division/get")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "Get a division")
    public Uni<Envelope<Stored<Division>>> division(@RestQuery("division_id") @NotNull UUID divisionId) {
        return queries.get(Division.KIND, divisionId);
    }

    @GET
    @Path("/pvm/department")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "List departments, by default the active ones")
    public Uni<Envelope<Page<Stored<Department>>>> departments(
            @RestQuery("division_id") @Nullable UUID divisionId,
            @RestQuery("division_code") @Nullable String divisionCode,
            @BeanParam CatalogFilter filter,
            @BeanParam Paging paging) {
        return queries.page(
                Department.KIND,
                filter.activeByDefault().and(CatalogFilter.under(Division.KIND, divisionId, divisionCode)),
                paging);
    }

    @GET
    @Path("/pvm/department/get")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "Get a department")
    public Uni<Envelope<Stored<Department>>> department(@RestQuery("department_id") @NotNull UUID departmentId) {
        return queries.get(Department.KIND, departmentId);
    }

    @GET
    @Path("/pvm/category")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "List categories, by default the active ones")
    public Uni<Envelope<Page<Stored<Category>>>> categories(
            @RestQuery("department_id") @Nullable UUID departmentId,
            @RestQuery("department_code") @Nullable String departmentCode,
            @RestQuery("parent_category_id") @Nullable UUID parentCategoryId,
            @RestQuery("root_only") @Nullable Boolean rootOnly,
            @BeanParam CatalogFilter filter,
            @BeanParam Paging paging) {
        boolean roots = Boolean.TRUE.equals(rootOnly);
        if (roots && parentCategoryId != null) {
            throw Refusal.invalid("root_only", "cannot be combined with parent_category_id");
        }
        Where where = filter.activeByDefault()
                .and(CatalogFilter.under(Department.KIND, departmentId, departmentCode))
                .andIfGiven("parent_category_id = ?", parentCategoryId);
        return queries.page(Category.KIND, roots ? where.and("parent_category_id is null") : where, paging);
    }

    @GET
    @Path("/pvm/category/get")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "Get a category")
    public Uni<Envelope<Stored<Category>>> category(@RestQuery("category_id") @NotNull UUID categoryId) {
        return queries.get(Category.KIND, categoryId);
    }

    @GET
    @Path("/pvm/season")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "List seasons, by default the active ones")
    public Uni<Envelope<Page<Stored<Season>>>> seasons(@BeanParam CatalogFilter filter, @BeanParam Paging paging) {
        return queries.page(Season.KIND, filter.activeByDefault(), paging);
    }

    @GET
    @Path("/pvm/season/get")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "Get a season")
    public Uni<Envelope<Stored<Season>>> season(@RestQuery("season_id") @NotNull UUID seasonId) {
        return queries.get(Season.KIND, seasonId);
    }
}
