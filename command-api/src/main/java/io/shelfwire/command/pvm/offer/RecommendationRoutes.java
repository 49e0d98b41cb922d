package io.shelfwire.command.pvm.offer;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.pvm.Parents;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.event.SourceRef;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.pvm.Category;
import io.shelfwire.core.pvm.RecommendationRule;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class RecommendationRoutes {

    private static final String PATH = "recommendation_rule.";

    public record RuleDraft(
            @Size(min = 1, max = 64) @Nullable String ruleId,
            @Size(min = 1, max = 64) @Nullable String code,
            @Nullable String caption,
            RecommendationRule.@Nullable Status status,
            @JsonUnwrapped RecommendationRule.Reach reach) {}

    public record SetRule(
            RuleDraft recommendationRule,
            @Nullable Revision expectedRevision,
            @NotBlank @Size(max = 2000) String reason,
            List<SourceRef> sourceRefs) {}

    public record SetRuleStatus(
            String ruleId,
            RecommendationRule.Status status,
            @Nullable Revision expectedRevision,
            @NotBlank @Size(max = 2000) String reason,
            List<SourceRef> sourceRefs) {}

    private final Commands commands;

    RecommendationRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/pvm/recommendation/rule/set")
    @Access(Permission.EDIT_CATALOG)
    @Operation(
            summary = "Create a recommendation rule, or with its id replace it; a revision is checked if one is given")
    public Uni<Envelope<RecommendationRule.One>> set(SetRule request) {
        RuleDraft draft = request.recommendationRule();
        String ruleId = draft.ruleId() != null ? draft.ruleId() : Ids.next().toString();
        UUID id = RecommendationRule.id(Call.current().caller().orgGuid(), ruleId);
        return commands.run(tx -> requireKnown(tx, draft.reach())
                .chain(() -> tx.lock(RecommendationRule.KIND, Where.id(id)))
                .map(found -> found.map(rule -> tx.update(
                                rule.expectingIfGiven(request.expectedRevision()),
                                RecommendationRules.replace(rule.state(), draft)))
                        .orElseGet(() ->
                                tx.insert(RecommendationRule.KIND, RecommendationRules.create(draft, id, ruleId))))
                .map(RecommendationRule.One::new));
    }

    @POST
    @Path("/pvm/recommendation/rule/status")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Activate, suspend, archive or doom a recommendation rule")
    public Uni<Envelope<RecommendationRule.One>> setStatus(SetRuleStatus request) {
        return commands.run(tx -> tx.change(
                        RecommendationRule.KIND,
                        RecommendationRule.id(tx.caller().orgGuid(), request.ruleId()),
                        "rule_id",
                        request.expectedRevision(),
                        rule -> Decision.moved(
                                RecommendationRule.Status.MACHINE, rule.status(), request.status(), rule::withStatus))
                .map(RecommendationRule.One::new));
    }

    private static Uni<?> requireKnown(Transaction tx, RecommendationRule.Reach reach) {
        // All at once first, so that it is in id order.
        List<UUID> variants = Stream.concat(Stream.ofNullable(reach.sourceVariantId()), reach.targets().stream())
                .toList();
        return tx.shareAll(Variant.KIND, Where.ids(variants), Integer.MAX_VALUE)
                .chain(() -> tx.shareLivingIfGiven(Variant.KIND, reach.sourceVariantId(), PATH + "source_variant_id"))
                .chain(() ->
                        tx.shareLivingIfGiven(Category.KIND, reach.sourceCategoryId(), PATH + "source_category_id"))
                .chain(() ->
                        tx.shareLivingIfGiven(Category.KIND, reach.targetCategoryId(), PATH + "target_category_id"))
                .chain(() -> Parents.living(tx, Variant.KIND, reach.targets(), PATH + "target_variant_ids"));
    }
}
