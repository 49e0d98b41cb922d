package io.shelfwire.core.ipm;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import java.math.BigDecimal;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Word that a figure needs attention. With a team, it is in that team's inbox.
 *
 * @param breached whether the value does meet the threshold's comparison
 */
public record KpiAlert(
        UUID alertId,
        @JsonUnwrapped Measure measure,
        BigDecimal value,
        Threshold threshold,
        boolean breached,
        @Nullable UUID teamGuid,
        @Nullable String inboxService,
        Priority priority)
        implements Identified {

    public static final Kind<KpiAlert> KIND = Kind.of(Service.IPM, "kpi-alert", KpiAlert.class, Raised.class);

    public enum Priority {
        LOW,
        NORMAL,
        MEDIUM,
        HIGH,
        CRITICAL
    }

    public record Threshold(Comparison comparator, BigDecimal value) {

        public enum Comparison {
            GT,
            GTE,
            LT,
            LTE,
            EQ
        }

        public boolean metBy(BigDecimal figure) {
            int order = figure.compareTo(value);
            return switch (comparator) {
                case GT -> order > 0;
                case GTE -> order >= 0;
                case LT -> order < 0;
                case LTE -> order <= 0;
                case EQ -> order == 0;
            };
        }
    }

    public record Raised() implements Change {}

    @Override
    public UUID id() {
        return alertId;
    }
}
