package io.shelfwire.query.pvm;

import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.paging.Listing;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.pvm.Ogm;
import io.shelfwire.core.pvm.Option;
import io.shelfwire.core.pvm.OptionGroup;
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

/** Option groups, options, and the matrices made of them. */
@Path("/")
public class OptionQueries {

    private final Queries queries;

    OptionQueries(Queries queries) {
        this.queries = queries;
    }

    @GET
    @Path("/pvm/option_group")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "List option groups, by default the active ones")
    public Uni<Envelope<Page<Stored<OptionGroup>>>> groups(@BeanParam CatalogFilter filter, @BeanParam Paging paging) {
        return queries.page(OptionGroup.KIND, filter.activeByDefault(), paging);
    }

    @GET
    @Path("/pvm/option_group/get")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "Get an option group")
    public Uni<Envelope<Stored<OptionGroup>>> group(@RestQuery("option_group_id") @NotNull UUID groupId) {
        return queries.get(OptionGroup.KIND, groupId);
    }

    @GET
    @Path("/pvm/option")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "List options, by default the active ones")
    public Uni<Envelope<Page<Stored<Option>>>> options(
            @RestQuery("option_group_id") @Nullable UUID groupId,
            @RestQuery("group_code") @Nullable String groupCode,
            @BeanParam CatalogFilter filter,
            @BeanParam Paging paging) {
        return queries.page(
                Option.KIND,
                filter.activeByDefault().and(CatalogFilter.under(OptionGroup.KIND, groupId, groupCode)),
                paging);
    }

    @GET
    @Path("/pvm/option/get")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "Get an option")
    public Uni<Envelope<Stored<Option>>> option(
            @RestQuery("option_id") @NotNull UUID optionId, @RestQuery("option_group_id") @Nullable UUID groupId) {
        return queries.current(reader ->
                reader.get(Option.KIND, Where.id(optionId).andIfGiven("option_group_id = ?", groupId), "option_id"));
    }

    @GET
    @Path("/pvm/ogm/list")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "List the revisions of option matrices, by default those that are not doomed")
    public Uni<Envelope<Listing<Stored<Ogm>>>> matrices(@BeanParam CatalogFilter filter, @BeanParam Paging paging) {
        Where where = filter.livingByDefault();
        return queries.current(reader -> reader.page(Ogm.KIND, where, paging).map(Listing::of));
    }

    @GET
    @Path("/pvm/ogm/get")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "Get a revision of an option matrix, by default its latest")
    public Uni<Envelope<Stored<Ogm>>> matrix(
            @RestQuery("ogm_id") @NotNull UUID ogmId, @RestQuery("ogm_rev") @Nullable Integer ogmRev) {
        return queries.current(reader -> Ogm.find(reader, ogmId, ogmRev, "ogm_rev"));
    }
}
