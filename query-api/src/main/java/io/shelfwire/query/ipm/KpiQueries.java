package io.shelfwire.query.ipm;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ipm.Kpi;
import io.shelfwire.core.ipm.KpiAlert;
import io.shelfwire.core.ipm.Measure;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.ofm.Team;
import io.shelfwire.core.paging.Cursor;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.query.path.Queries;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class KpiQueries {

    /** The window is on {@code bucket_start}, and includes both ends. */
    public record QueryKpis(
            String kpiCode,
            Measure.@Nullable Scope scope,
            @Nullable UUID logicalGuid,
            @Nullable String channelCode,
            Measure.@Nullable Bucket bucket,
            @Nullable Instant fromUtc,
            @Nullable Instant toUtc,
            @JsonUnwrapped Paging paging) {}

    public record Series(
            List<Stored<Kpi>> series,

            @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable Cursor nextToken) {}

    public record ListInbox(
            UUID teamGuid,
            @Nullable String inboxService,
            KpiAlert.@Nullable Priority priority,
            @JsonUnwrapped Paging paging) {}

    private final Queries queries;

    KpiQueries(Queries queries) {
        this.queries = queries;
    }

    @POST
    @Path("/ipm/kpi/query")
    @Access(Permission.READ_INTEGRATIONS)
    @Operation(summary = "List an indicator's figures, earliest period first")
    public Uni<Envelope<Series>> query(QueryKpis request) {
        Where where = Where.of("kpi_code = ?", request.kpiCode())
                .andIfGiven("state->>'scope' = ?", request.scope())
                .andIfGiven("cast(state->>'logical_guid' as uuid) = ?", request.logicalGuid())
                .andIfGiven("state->>'channel_code' = upper(trim(?))", request.channelCode())
                .andIfGiven("state->>'bucket' = ?", request.bucket())
                .andIfGiven("bucket_start >= ?", spelled(request.fromUtc()))
                .andIfGiven("bucket_start <= ?", spelled(request.toUtc()));
        return queries.current(reader -> reader.pageBy(
                        Kpi.KIND,
                        where,
                        "bucket_start",
                        kpi -> requireNonNull(spelled(kpi.measure().bucketStart())),
                        request.paging())
                .map(page -> new Series(page.items(), page.nextToken())));
    }

    @POST
    @Path("/ipm/inbox/list")
    @Access(Permission.READ_INTEGRATIONS)
    @Operation(summary = "List a team's KPI alerts, newest first")
    public Uni<Envelope<Page<Stored<KpiAlert>>>> inbox(ListInbox request) {
        Where where = Where.of("team_guid = ?", request.teamGuid())
                .andIfGiven("state->>'inbox_service' = ?", request.inboxService())
                .andIfGiven("state->>'priority' = ?", request.priority());
        return queries.current(reader -> reader.get(Team.KIND, request.teamGuid(), "team_guid")
                .chain(team -> reader.pageNewestFirst(KpiAlert.KIND, where, request.paging())));
    }

    private static @Nullable String spelled(@Nullable Instant time) {
        return time == null ? null : Json.PUBLIC.convertValue(time, String.class);
    }
}
