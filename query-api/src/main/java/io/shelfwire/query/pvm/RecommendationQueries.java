package io.shelfwire.query.pvm;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.paging.Cursor;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.pvm.Category;
import io.shelfwire.core.pvm.RecommendationRule;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Each;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.query.path.Queries;
import io.shelfwire.query.path.Reader;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/")
public class RecommendationQueries {

    /** How many rules one answer draws on. */
    private static final int MAX_RULES = 64;

    /** How many variants of a target category are looked at to find sellable ones. */
    private static final int MAX_LOOKED_AT = 1024;

    /** The published description gives the two GETs a body, so a generated client sends its parameters there. */
    record InBody(
            @Nullable String ruleId,
            RecommendationRule.@Nullable Status status,
            @JsonUnwrapped Paging paging) {}

    public record RulePage(
            List<Stored<RecommendationRule>> recommendationRules,

            @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable Cursor nextToken) {}

    public record Recommend(
            @Size(min = 1, max = 256) List<UUID> variantIds,
            RecommendationRule.@Nullable Type ruleType,
            @Nullable Long limit) {}

    public record Recommendation(
            UUID variantId,
            UUID styleId,
            String code,
            @Nullable String caption,
            @Nullable String sku,
            String ruleId,
            RecommendationRule.Type ruleType,
            int priority,
            @Nullable String reasonDisplay) {

        static Recommendation of(Variant variant, RecommendationRule rule) {
            RecommendationRule.Reach reach = rule.reach();
            return new Recommendation(
                    variant.id(),
                    variant.styleId(),
                    variant.code(),
                    variant.caption(),
                    variant.sku(),
                    rule.ruleId(),
                    reach.ruleType(),
                    requireNonNullElse(reach.priority(), 0),
                    reach.reasonDisplay());
        }
    }

    public record Recommendations(List<Recommendation> recommendations) {}

    private final Queries queries;
    private final Clock clock;

    RecommendationQueries(Queries queries, Clock clock) {
        this.queries = queries;
        this.clock = clock;
    }

    @GET
    @Path("/pvm/recommendation/rule/get")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "Get a recommendation rule")
    public Uni<Envelope<RecommendationRule.One>> get(@RestQuery("rule_id") @Nullable String ruleId) {
        String named = Refusal.required(
                ruleId != null ? ruleId : Call.current().bind(InBody.class).ruleId(), "rule_id");
        return queries.current(reader -> reader.get(
                        RecommendationRule.KIND,
                        RecommendationRule.id(reader.caller().orgGuid(), named),
                        "rule_id")
                .map(RecommendationRule.One::new));
    }

    @GET
    @Path("/pvm/recommendation/rule/list")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "List recommendation rules, by default those that are not doomed")
    public Uni<Envelope<RulePage>> list(
            @RestQuery("status") RecommendationRule.@Nullable Status status, @BeanParam Paging paging) {
        InBody body = Call.current().bind(InBody.class);
        RecommendationRule.Status shown = status != null ? status : body.status();
        Paging page = paging.limit() == null && paging.nextToken() == null ? body.paging() : paging;
        Where where = shown == null ? Where.LIVING : Where.status(shown);
        return queries.current(reader -> reader.page(RecommendationRule.KIND, where, page.within(50, Paging.MAX_SIZE))
                .map(found -> new RulePage(found.items(), found.nextToken())));
    }

    @POST
    @Path("/pvm/product/recommend")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "Recommend sellable variants beside these, from the active rules with the highest priority")
    public Uni<Envelope<Recommendations>> recommend(Recommend request) {
        int limit =
                new Paging(request.limit(), null).within(20, Paging.MAX_SIZE).size();
        return queries.current(reader -> rulesFor(reader, request).chain(rules -> {
            Map<UUID, Recommendation> found = new LinkedHashMap<>();
            return Each.inTurn(
                            rules,
                            rule -> found.size() >= limit
                                    ? Uni.createFrom().item(List.<Variant>of())
                                    : targets(reader, rule.reach(), request.variantIds(), limit)
                                            .invoke(targets -> targets.forEach(variant ->
                                                    found.putIfAbsent(variant.id(), Recommendation.of(variant, rule)))))
                    .map(done -> new Recommendations(
                            found.values().stream().limit(limit).toList()));
        }));
    }

    private static Uni<List<RecommendationRule>> rulesFor(Reader reader, Recommend request) {
        return reader.byId(Variant.KIND, request.variantIds())
                .invoke(variants -> {
                    if (!variants.keySet().containsAll(request.variantIds())) {
                        throw Refusal.notFound("variant_ids");
                    }
                })
                .chain(variants -> reader.byId(
                        Category.KIND,
                        variants.values().stream().map(Variant::categoryId).toList()))
                .map(categories -> Where.anyOf(List.of(
                        Where.among("source_variant_id", request.variantIds()),
                        Where.among(
                                "source_category_id",
                                categories.values().stream()
                                        .flatMap(category -> category.lineage().stream())
                                        .toList()),
                        Where.of("source_variant_id is null and source_category_id is null"))))
                .chain(sources -> reader.list(
                        RecommendationRule.KIND,
                        sources.and("status = 'active'").andIfGiven("rule_type = ?", request.ruleType()),
                        "priority desc, id",
                        MAX_RULES))
                .map(rules -> rules.stream().map(Stored::state).toList());
    }

    /** Those that the rule names, in its order, and then the first of its category. */
    private Uni<List<Variant>> targets(Reader reader, RecommendationRule.Reach reach, List<UUID> asked, int limit) {
        Predicate<Variant> fits = variant -> !asked.contains(variant.id()) && variant.isSellable(clock.instant());
        UUID category = reach.targetCategoryId();
        return reader.byId(Variant.KIND, reach.targets()).chain(named -> (category == null
                        ? Uni.createFrom().item(List.<Variant>of())
                        : filed(reader, category, fits, limit, 2 * limit))
                .map(filed -> Stream.concat(
                                reach.targets().stream().map(named::get).filter(fits), filed.stream())
                        .toList()));
    }

    /** Looks at more of the category only if too few of the first can be sold. */
    private static Uni<List<Variant>> filed(
            Reader reader, UUID category, Predicate<Variant> fits, int wanted, int lookedAt) {
        return reader.searching()
                .list(Variant.KIND, Category.variantsUnder(category).and("status = 'active'"), lookedAt)
                .chain(found -> {
                    List<Variant> fitting =
                            found.stream().map(Stored::state).filter(fits).toList();
                    return fitting.size() < wanted && found.size() == lookedAt && lookedAt < MAX_LOOKED_AT
                            ? filed(reader, category, fits, wanted, Math.min(MAX_LOOKED_AT, 8 * lookedAt))
                            : Uni.createFrom().item(fitting);
                });
    }
}
