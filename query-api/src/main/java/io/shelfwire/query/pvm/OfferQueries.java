package io.shelfwire.query.pvm;

import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.pvm.Alternative;
import io.shelfwire.core.pvm.Supplement;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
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

/** The variants that are offered in another's place, or with it. */
@Path("/")
public class OfferQueries {

    private final Queries queries;

    OfferQueries(Queries queries) {
        this.queries = queries;
    }

    @GET
    @Path("/pvm/alternative/list")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "List a variant's alternatives that are not doomed")
    public Uni<Envelope<Page<Stored<Alternative>>>> alternatives(
            @RestQuery("variant_id") @NotNull UUID variantId,
            @RestQuery("style_id") @Nullable UUID styleId,
            @RestQuery("status") CatalogFilter.@Nullable Shown status,
            @BeanParam Paging paging) {
        return links(Alternative.KIND, variantId, styleId, CatalogFilter.Shown.orLiving(status), paging);
    }

    @GET
    @Path("/pvm/supplementary/list")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "List a variant's supplementary links that are not doomed")
    public Uni<Envelope<Page<Stored<Supplement>>>> supplements(
            @RestQuery("variant_id") @NotNull UUID variantId,
            @RestQuery("kind") Supplement.@Nullable Purpose kind,
            @RestQuery("status") CatalogFilter.@Nullable Shown status,
            @BeanParam Paging paging) {
        return links(
                Supplement.KIND,
                variantId,
                null,
                CatalogFilter.Shown.orLiving(status).andIfGiven("kind = ?", kind),
                paging);
    }

    private <T extends Identified> Uni<Envelope<Page<Stored<T>>>> links(
            Kind<T> kind, UUID variantId, @Nullable UUID styleId, Where where, Paging paging) {

        return queries.current(reader -> reader.get(Variant.KIND, Variant.named(variantId, styleId), "variant_id")
                .chain(() -> reader.page(kind, where.and("variant_id = ?", variantId), paging))
                .map(Page::withTextCursor));
    }
}
