package io.shelfwire.query.pvm;

import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.paging.Listing;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.pvm.Filing;
import io.shelfwire.core.pvm.StatusMove;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.pvm.Traits;
import io.shelfwire.core.pvm.UomDims;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.pvm.VariantView;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.query.path.Queries;
import io.shelfwire.query.path.Reader;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Styles and their variants. */
@Path("/")
public class StyleQueries {

    public enum Historic {
        STYLE,
        VARIANT
    }

    public record VariantFilter(
            @RestQuery("style_id") @Nullable UUID styleId,
            @RestQuery("control_type") UomDims.@Nullable ControlType controlType,
            @RestQuery("service_flag") @Nullable Boolean serviceFlag,
            @RestQuery("kit_flag") @Nullable Boolean kitFlag,
            @RestQuery("product_type") Traits.@Nullable ProductType productType,
            @RestQuery("subscription_flag") @Nullable Boolean subscriptionFlag,
            @RestQuery("rental_flag") @Nullable Boolean rentalFlag) {

        Where where() {
            return Variant.with(controlType, serviceFlag, kitFlag)
                    .andIfGiven("style_id = ?", styleId)
                    .andIfGiven("state->>'product_type' = ?", productType)
                    .andIfGiven("coalesce(cast(state->'subscription_flag' as boolean), false) = ?", subscriptionFlag)
                    .andIfGiven("coalesce(cast(state->'rental_flag' as boolean), false) = ?", rentalFlag);
        }
    }

    private final Queries queries;
    private final Clock clock;

    StyleQueries(Queries queries, Clock clock) {
        this.queries = queries;
        this.clock = clock;
    }

    @GET
    @Path("/pvm/style")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "List styles, by default those that are not doomed")
    public Uni<Envelope<Page<Stored<Style>>>> styles(
            @BeanParam CatalogFilter filter, @BeanParam Filing filing, @BeanParam Paging paging) {
        return queries.page(Style.KIND, filter.livingByDefault().and(filing.where()), paging);
    }

    @GET
    @Path("/pvm/style/get")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "Get a style")
    public Uni<Envelope<Stored<Style>>> style(@RestQuery("style_id") @NotNull UUID styleId) {
        return queries.get(Style.KIND, styleId);
    }

    @GET
    @Path("/pvm/variant/list")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "List variants, by default those that are not doomed")
    public Uni<Envelope<Page<VariantView>>> variants(
            @BeanParam CatalogFilter filter,
            @BeanParam Filing filing,
            @BeanParam VariantFilter traits,
            @BeanParam Paging paging) {
        Where where = filter.livingByDefault().and(filing.where()).and(traits.where());
        return queries.current(reader -> views(reader, where, paging));
    }

    @GET
    @Path("/pvm/variant/get")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "Get a variant")
    public Uni<Envelope<VariantView>> variant(
            @RestQuery("variant_id") @NotNull UUID variantId, @RestQuery("style_id") @Nullable UUID styleId) {
        return queries.current(reader -> reader.get(Variant.KIND, Variant.named(variantId, styleId), "variant_id")
                .chain(variant -> VariantView.of(reader, variant, clock.instant())));
    }

    @GET
    @Path("/pvm/variant/stale/list")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "List a style's variants that were built on another revision of its matrix")
    public Uni<Envelope<Listing<VariantView>>> stale(
            @RestQuery("style_id") @NotNull UUID styleId, @BeanParam Paging paging) {
        Where where = Where.LIVING.and("style_id = ? and state->'stale' = 'true'", styleId);
        return queries.current(reader -> reader.version(Style.KIND, styleId, "style_id")
                .chain(() -> views(reader, where, paging))
                .map(Listing::of));
    }

    @GET
    @Path("/pvm/history/status")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "List a style's or a variant's changes of status, oldest first")
    public Uni<Envelope<Page<StatusMove>>> history(
            @RestQuery("target_type") @NotNull Historic type,
            @RestQuery("target_id") @NotNull UUID targetId,
            @BeanParam Paging paging) {
        return queries.current(
                reader -> reader.version(type == Historic.STYLE ? Style.KIND : Variant.KIND, targetId, "target_id")
                        .chain(() -> reader.page(StatusMove.KIND, Where.of("target_id = ?", targetId), paging))
                        .map(page -> page.map(Stored::state)));
    }

    private Uni<Page<VariantView>> views(Reader reader, Where where, Paging paging) {
        return reader.searching().page(Variant.KIND, where, paging).chain(page -> VariantView.of(
                        reader, page.items(), clock.instant())
                .map(page::holding));
    }
}
