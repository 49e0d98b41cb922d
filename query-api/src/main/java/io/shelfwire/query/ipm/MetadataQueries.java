package io.shelfwire.query.ipm;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.core.Service;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.Event;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.paging.Cursor;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.schema.EventType;
import io.shelfwire.core.schema.StatusChart;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.query.path.Queries;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Pattern;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.Arrays;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** What the platform says about its own events, statuses and paging. All of it is derived from the types that run. */
@Path("/")
public class MetadataQueries {

    /** As in event filters, any word may name a service, and one that has no events matches nothing. */
    private static final String SERVICE = "[a-z]{2,32}";

    public record ListMetadata(
            @Pattern(regexp = SERVICE) @Nullable String service,
            @JsonUnwrapped Paging paging) {}

    public record GetSpecimen(
            @Pattern(regexp = SERVICE) @Nullable String service, String action) {}

    public record ListLifecycles(
            @Pattern(regexp = SERVICE) @Nullable String service,
            @Nullable String entityType) {}

    public record GetPagination(
            @Pattern(regexp = SERVICE) @Nullable String service) {}

    public record CatalogEntry(Service service, String action, String entityType, int schemaVersion, JsonNode schema) {}

    public record ExportContract(
            Service service,
            String stream,
            String format,
            String partitioning,
            String ordering,
            int schemaVersion,
            String schemaUrl,
            List<String> actions) {}

    public record ExportContracts(
            List<ExportContract> contracts,

            @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable Cursor nextToken) {}

    /** {@code version} changes whenever one of the platform's status machines does. */
    public record Lifecycles(List<StatusChart> items, String version) {}

    public record CursorForm(Service service, String nextTokenType) {}

    public record Pagination(
            int defaultLimit,
            int minLimit,
            int maxLimit,
            String cursorField,
            String method,
            List<CursorForm> services) {}

    private final Queries queries;

    MetadataQueries(Queries queries) {
        this.queries = queries;
    }

    @POST
    @Path("/ipm/event/catalog/list")
    @Access(Permission.READ_INTEGRATIONS)
    @Operation(summary = "List every kind of event, each with its JSON Schema")
    public Uni<Envelope<Page<CatalogEntry>>> catalog(ListMetadata request) {
        return queries.known(reader -> reader.page(eventsOf(request.service()), request.paging(), EventType::key)
                .map(type -> new CatalogEntry(
                        type.kind().service(),
                        type.action(),
                        type.kind().noun(),
                        Event.SCHEMA_VERSION,
                        type.schema())));
    }

    @POST
    @Path("/ipm/specimen/get")
    @Access(Permission.READ_INTEGRATIONS)
    @Operation(summary = "Get a made-up event of one kind, with every field filled")
    public Uni<Envelope<JsonNode>> specimen(GetSpecimen request) {
        List<EventType> matches = eventsOf(request.service()).stream()
                .filter(type -> type.action().equals(request.action()))
                .toList();
        if (matches.size() != 1) {
            throw matches.isEmpty()
                    ? Refusal.notFound("action")
                    : Refusal.invalid("service", "is required, since several have this action");
        }
        return queries.known(reader -> matches.get(0).specimen());
    }

    @POST
    @Path("/ipm/export/contract/list")
    @Access(Permission.READ_INTEGRATIONS)
    @Operation(summary = "List what each service's stream of events holds, and how it is ordered")
    public Uni<Envelope<ExportContracts>> contracts(ListMetadata request) {
        List<Service> services = eventsOf(request.service()).stream()
                .map(type -> type.kind().service())
                .distinct()
                .toList();
        return queries.known(reader -> {
            Page<ExportContract> page =
                    reader.page(services, request.paging(), Service::id).map(MetadataQueries::contract);
            return new ExportContracts(page.items(), page.nextToken());
        });
    }

    @POST
    @Path("/ipm/lifecycle/list")
    @Access(Permission.READ_INTEGRATIONS)
    @Operation(summary = "List the statuses of each kind of record, and the moves between them")
    public Uni<Envelope<Lifecycles>> lifecycles(ListLifecycles request) {
        List<StatusChart> charts = StatusChart.ALL.stream()
                .filter(chart -> matches(request.service(), chart.service()))
                .filter(chart ->
                        request.entityType() == null || chart.entityType().equals(request.entityType()))
                .toList();
        return queries.known(reader ->
                new Lifecycles(charts, Secrets.hash(Json.show(StatusChart.ALL)).substring(0, 12)));
    }

    @POST
    @Path("/ipm/pagination/get")
    @Access(Permission.READ_INTEGRATIONS)
    @Operation(summary = "Get the paging rules, and the form of each service's cursors")
    public Uni<Envelope<Pagination>> pagination(GetPagination request) {
        List<CursorForm> forms = Arrays.stream(Service.values())
                .filter(service -> matches(request.service(), service))
                .map(service -> new CursorForm(service, service.hasObjectCursors() ? "object" : "string"))
                .toList();
        return queries.known(
                reader -> new Pagination(Paging.DEFAULT_SIZE, 1, Paging.MAX_SIZE, "next_token", "keyset", forms));
    }

    static List<EventType> eventsOf(@Nullable String service) {
        return EventType.ALL.stream()
                .filter(type -> matches(service, type.kind().service()))
                .toList();
    }

    private static boolean matches(@Nullable String wanted, Service service) {
        return wanted == null || wanted.equals(service.id());
    }

    private static ExportContract contract(Service service) {
        List<String> actions =
                eventsOf(service.id()).stream().map(EventType::action).toList();
        return new ExportContract(
                service,
                "/ipm/cdc/list",
                "json",
                "orgcode",
                "sequence",
                Event.SCHEMA_VERSION,
                EventSchemas.pathOf(service),
                actions);
    }
}
