package io.shelfwire.core.pvm;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.StatusMachine;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Wrapper;
import jakarta.validation.constraints.PositiveOrZero;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What to recommend beside a variant or a category; or, with no source, beside anything. */
@Withers
public record RecommendationRule(
        @Internal UUID id,
        String ruleId,
        @Nullable String code,
        @Nullable String caption,
        Status status,
        @JsonUnwrapped Reach reach)
        implements Identified, RecommendationRuleBuilder.With {

    public static final Kind<RecommendationRule> KIND = Kind.of(
                    Service.PVM,
                    "recommendation-rule",
                    RecommendationRule.class,
                    Change.Created.class,
                    Change.Updated.class,
                    Change.StatusChanged.class)
            .withNumberedRevisions();

    public enum Status {
        DRAFT,
        ACTIVE,
        SUSPENDED,
        ARCHIVED,
        DOOMED;

        public static final StatusMachine<Status> MACHINE = StatusMachine.of(Map.of(
                DRAFT, Set.of(ACTIVE, ARCHIVED, DOOMED),
                ACTIVE, Set.of(SUSPENDED, ARCHIVED, DOOMED),
                SUSPENDED, Set.of(ACTIVE, ARCHIVED, DOOMED),
                ARCHIVED, Set.of(DOOMED)));
    }

    public enum Type {
        CROSS_SELL,
        UPSELL,
        BUNDLE,
        ACCESSORY,
        COMPLEMENTARY,
        SEASONAL
    }

    /** A category stands for those below it too. The highest priority comes first. */
    public record Reach(
            Type ruleType,
            @Nullable UUID sourceVariantId,
            @Nullable UUID sourceCategoryId,
            @Nullable List<UUID> targetVariantIds,
            @Nullable UUID targetCategoryId,
            @PositiveOrZero @Nullable Integer priority,
            @Nullable String reasonDisplay) {

        public List<UUID> targets() {
            return requireNonNullElse(targetVariantIds, List.of());
        }
    }

    /** A rule as responses hold it. */
    public record One(Stored<RecommendationRule> recommendationRule) implements Wrapper {}

    public static UUID id(UUID orgGuid, String ruleId) {
        return Ids.derived("recommendation rule", orgGuid, ruleId);
    }
}
