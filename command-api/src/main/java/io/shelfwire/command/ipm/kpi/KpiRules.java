package io.shelfwire.command.ipm.kpi;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ipm.Kpi;
import io.shelfwire.core.ipm.KpiAlert;
import io.shelfwire.core.ipm.Measure;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Ids;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;

/** What makes a figure or an alert well formed, and which figures are the same one. */
final class KpiRules {

    private KpiRules() {}

    /** A figure for a measure and dimensions that already have one replaces it, so a roll-up can be run again. */
    static Decision<Kpi> record(KpiRoutes.Figure figure, UUID orgGuid) {
        Measure measure = checked(figure.measure(), "kpi.");
        Map<String, String> dimensions = new TreeMap<>(requireNonNullElse(figure.dimensions(), Map.of()));
        UUID id = Ids.derived(
                orgGuid,
                measure.kpiCode(),
                measure.scope(),
                measure.bucket(),
                measure.bucketStart(),
                Json.store(Arrays.asList(measure.logicalGuid(), measure.channelCode(), dimensions)));
        return Decision.of(new Kpi(id, measure, figure.value(), figure.valueUnit(), dimensions), new Kpi.Recorded());
    }

    static Decision<KpiAlert> raise(KpiRoutes.Warning warning) {
        KpiAlert alert = new KpiAlert(
                Ids.next(),
                checked(warning.measure(), "alert."),
                warning.value(),
                warning.threshold(),
                warning.threshold().metBy(warning.value()),
                warning.teamGuid(),
                warning.inboxService(),
                requireNonNullElse(warning.priority(), KpiAlert.Priority.NORMAL));
        return Decision.of(alert, new KpiAlert.Raised());
    }

    private static Measure checked(Measure measure, String path) {
        if (!measure.bucketEnd().isAfter(measure.bucketStart())) {
            throw Refusal.invalid(path + "bucket_end", "must be after bucket_start");
        }
        if (measure.scope() == Measure.Scope.FACILITY) {
            Refusal.required(measure.logicalGuid(), path + "logical_guid");
        }
        if (measure.scope() == Measure.Scope.CHANNEL) {
            Refusal.required(measure.channelCode(), path + "channel_code");
        }
        String channel = measure.channelCode() == null ? null : Code.canonical(measure.channelCode());
        return new Measure(
                measure.kpiCode(),
                measure.scope(),
                measure.logicalGuid(),
                channel,
                measure.bucket(),
                measure.bucketStart(),
                measure.bucketEnd());
    }
}
