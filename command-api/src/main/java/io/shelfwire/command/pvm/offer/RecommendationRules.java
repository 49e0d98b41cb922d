package io.shelfwire.command.pvm.offer;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.pvm.RecommendationRule;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Ids;
import org.jspecify.annotations.Nullable;

/** How a recommendation rule is made and replaced. */
final class RecommendationRules {

    private RecommendationRules() {}

    static Decision<RecommendationRule> create(RecommendationRoutes.RuleDraft draft, String code) {
        RecommendationRule rule = new RecommendationRule(
                Ids.next(), code, draft.caption(), RecommendationRule.Status.DRAFT, draft.reach());
        return Decision.created(inStatus(rule, draft.status()));
    }

    static Decision<RecommendationRule> replace(RecommendationRule rule, RecommendationRoutes.RuleDraft draft) {
        RecommendationRule.Status.MACHINE.requireOpen(rule.status(), "recommendation_rule.rule_id");
        if (draft.code() != null && !Code.canonical(draft.code()).equals(rule.code())) {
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
