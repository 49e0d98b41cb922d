package io.shelfwire.command.pvm.offer;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.pvm.RecommendationRule;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** How a recommendation rule is made and replaced. */
final class RecommendationRules {

    private RecommendationRules() {}

    static Decision<RecommendationRule> create(RecommendationRoutes.RuleDraft draft, UUID id, String ruleId) {
        RecommendationRule.Status status = requireNonNullElse(draft.status(), RecommendationRule.Status.DRAFT);
        return Decision.created(
                new RecommendationRule(id, ruleId, draft.code(), draft.caption(), status, draft.reach()));
    }

    static Decision<RecommendationRule> replace(RecommendationRule rule, RecommendationRoutes.RuleDraft draft) {
        RecommendationRule.Status.MACHINE.requireOpen(rule.status(), "recommendation_rule.rule_id");
        if (draft.code() != null && !draft.code().equals(rule.code())) {
            throw Refusal.invalid("recommendation_rule.code", "cannot change");
        }
        return Decision.updated(inStatus(rule.withCaption(draft.caption()).withReach(draft.reach()), draft.status()));
    }

    private static RecommendationRule inStatus(RecommendationRule rule, RecommendationRule.@Nullable Status status) {
        return status == null || status == rule.status()
                ? rule
                : rule.withStatus(RecommendationRule.Status.MACHINE.move(rule.status(), status));
    }
}
