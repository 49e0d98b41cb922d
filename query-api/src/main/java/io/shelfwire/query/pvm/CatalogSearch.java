package io.shelfwire.query.pvm;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.paging.Cursor;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.pvm.CatalogType;
import io.shelfwire.core.pvm.Filing;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.pvm.Traits;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.query.path.Queries;
import io.shelfwire.query.path.Reader;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Questions that span styles and variants. */
@Path("/")
public class CatalogSearch {

    public record SearchCatalog(
            @NotBlank String q,
            @Nullable UUID brandId,
            @Nullable UUID categoryId,
            Traits.@Nullable ProductType productType,
            CatalogFilter.@Nullable Shown status,
            StyleQueries.@Nullable Historic entityType,
            @JsonUnwrapped Paging paging) {}

    public record Hit(
            CatalogType entityType,
            UUID entityId,
            String code,
            @Nullable String caption,
            Lifecycle status,
            UUID styleId,
            @Nullable UUID variantId,
            @Nullable String sku,
            @Nullable UUID brandId,
            UUID categoryId,
            Traits.@Nullable ProductType productType) {

        static Hit of(Style style) {
            return new Hit(
                    CatalogType.STYLE,
                    style.id(),
                    style.code(),
                    style.caption(),
                    style.status(),
                    style.id(),
                    null,
                    null,
                    style.brandId(),
                    style.categoryId(),
                    null);
        }

        static Hit of(Variant variant) {
            return new Hit(
                    CatalogType.VARIANT,
                    variant.id(),
                    variant.code(),
                    variant.caption(),
                    variant.status(),
                    variant.styleId(),
                    variant.id(),
                    variant.sku(),
                    variant.brandId(),
                    variant.categoryId(),
                    variant.traits().productType());
        }
    }

    public record Hits(
            List<Hit> results,

            @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable Cursor nextToken) {}

    public record CheckedVariant(UUID styleId, UUID variantId) {}

    public record CheckCompliance(
            @Size(max = 50) List<CheckedVariant> variantIds,
            @Nullable String market) {}

    private final Queries queries;
    private final Clock clock;

    CatalogSearch(Queries queries, Clock clock) {
        this.queries = queries;
        this.clock = clock;
    }

    @POST
    @Path("/pvm/product/search")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "Find styles and variants with each word in their code, caption or SKU, oldest first")
    public Uni<Envelope<Hits>> search(SearchCatalog request) {
        Paging paging = request.paging().within(25, 100);
        Where matching = CatalogFilter.holding(request.q())
                .and(CatalogFilter.Shown.orLiving(request.status()))
                .and(new Filing(request.brandId(), null, null, request.categoryId()).where());
        boolean styles = request.entityType() != StyleQueries.Historic.VARIANT && request.productType() == null;
        boolean variants = request.entityType() != StyleQueries.Historic.STYLE;
        return queries.current(reader -> {
            Where rest = matching.and(Where.WALK)
                    .andIfGiven(
                            "id > ?",
                            reader.position(paging).map(UUID::fromString).orElse(null));
            return Uni.combine()
                    .all()
                    .unis(
                            hits(reader, Style.KIND, rest.and("?", styles), paging, Hit::of),
                            hits(
                                    reader,
                                    Variant.KIND,
                                    rest.and("?", variants)
                                            .andIfGiven("state->>'product_type' = ?", request.productType()),
                                    paging,
                                    Hit::of))
                    .with((some, more) -> Stream.concat(some, more)
                            .sorted(Comparator.comparing(hit -> hit.entityId().toString()))
                            .toList())
                    .map(found -> reader.cut(found, paging, Hit::entityId).withTextCursor())
                    .map(page -> new Hits(page.items(), page.nextToken()));
        });
    }

    @POST
    @Path("/pvm/product/compliance/check")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "Say of each variant whether it may be sold in a market, and with what warnings")
    public Uni<Envelope<List<ComplianceRules.Finding>>> check(CheckCompliance request) {
        List<CheckedVariant> named = request.variantIds();
        return queries.current(reader -> reader.byId(
                        Variant.KIND,
                        named.stream().map(CheckedVariant::variantId).toList())
                .map(variants -> IntStream.range(0, named.size())
                        .mapToObj(i -> Optional.ofNullable(
                                        variants.get(named.get(i).variantId()))
                                .filter(variant ->
                                        variant.styleId().equals(named.get(i).styleId()))
                                .orElseThrow(() -> Refusal.notFound("variant_ids[" + i + "].variant_id")))
                        .map(variant -> ComplianceRules.check(variant, request.market(), clock.instant()))
                        .toList()));
    }

    private static <T extends Identified> Uni<Stream<Hit>> hits(
            Reader reader, Kind<T> kind, Where where, Paging paging, Function<T, Hit> hit) {
        return reader.searching()
                .list(kind, where, paging.size() + 1)
                .map(found -> found.stream().map(Stored::state).map(hit));
    }
}
