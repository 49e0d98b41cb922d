package io.shelfwire.core.ipm;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import java.math.BigDecimal;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A figure that one of the org's systems has reported. There is one for each measure and set of dimensions. */
public record Kpi(
        UUID kpiId,
        @JsonUnwrapped Measure measure,
        BigDecimal value,
        @Nullable String valueUnit,
        Map<String, String> dimensions)
        implements Identified {

    public static final Kind<Kpi> KIND = Kind.of(Service.IPM, "kpi", Kpi.class, Recorded.class);

    public record Recorded() implements Change {}

    @Override
    public UUID id() {
        return kpiId;
    }
}
