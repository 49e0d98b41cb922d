package io.shelfwire.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

class KpiTest extends EndToEnd {

    private final Tenant tenant = newTenant();
    private final Api api = tenant.api();

    @Test
    void aSeriesIsInOrderOfPeriodAndAFigureReplacesItsEarlierSelf() {
        for (int day : List.of(3, 1, 4, 2)) {
            record(figure(day, day)).data();
        }
        record(figure(2, new BigDecimal("0.034"))).data();
        record(figure(2, 9).set("dimensions", Fields.of("till", "7"))).data();
        record(figure(2, 8).put("kpi_code", "other")).data();

        List<JsonNode> series = api.drain(
                "/ipm/kpi/query",
                "series",
                "kpi_code",
                "stockout_rate",
                "scope",
                "facility",
                "logical_guid",
                tenant.facility(),
                "bucket",
                "daily",
                "from_utc",
                "2026-01-02T00:00:00Z",
                "to_utc",
                "2026-01-03T01:00:00+01:00",
                "limit",
                1);

        assertThat(each(series, "/value"))
                .containsExactlyInAnyOrder("0.034", "9", "3")
                .endsWith("3");
        assertThat(newTenant().api().drain("/ipm/kpi/query", "series", "kpi_code", "stockout_rate"))
                .isEmpty();
        assertThat(tenant.feed("action", "kpi-recorded")).hasSize(7);
    }

    @Test
    void aFigureNeedsItsFacilityAndAPeriod() {
        assertRefused(record(figure(1, 1).without("logical_guid")), 400, "validation-error", "kpi.logical_guid");
        assertRefused(
                record(figure(1, 1).put("logical_guid", newTenant().facility())), 404, "not-found", "kpi.logical_guid");
        assertRefused(
                record(figure(1, 1).put("bucket_end", "2025-01-01T00:00:00Z")),
                400,
                "validation-error",
                "kpi.bucket_end");
    }

    @Test
    void anAlertLandsInItsTeamsInboxNewestFirst() {
        JsonNode team = api.post("/ofm/team/create", "code", "OPS").data().path("team_guid");
        JsonNode foreign = newTenant().api().post("/ofm/team/create").data().path("team_guid");

        alert(1, team).data();
        alert(3, team).data();
        alert(5, null).data();

        List<JsonNode> inbox = api.drain("/ipm/inbox/list", "items", "team_guid", team, "priority", "high", "limit", 1);
        assertThat(each(inbox, "/value")).containsExactly("3", "1");
        assertThat(each(inbox, "/breached")).containsExactly("true", "false");
        assertRefused(alert(1, foreign), 404, "not-found", "alert.team_guid");
        assertRefused(api.post("/ipm/inbox/list", "team_guid", foreign), 404, "not-found", "team_guid");
    }

    private ObjectNode figure(int day, Number value) {
        return Fields.of(
                "kpi_code",
                "stockout_rate",
                "scope",
                "facility",
                "logical_guid",
                tenant.facility(),
                "bucket",
                "daily",
                "bucket_start",
                "2026-01-0" + day + "T00:00:00Z",
                "bucket_end",
                "2026-01-0" + (day + 1) + "T00:00:00Z",
                "value",
                value,
                "value_unit",
                "ratio");
    }

    private Response record(JsonNode figure) {
        return api.post("/ipm/kpi/record", "kpi", figure);
    }

    private Response alert(int value, JsonNode team) {
        return api.post(
                "/ipm/kpi/alert",
                "alert",
                figure(1, value)
                        .setAll(Fields.of(
                                "threshold",
                                Fields.of("comparator", "gt", "value", 2),
                                "team_guid",
                                team,
                                "priority",
                                "high")));
    }
}
