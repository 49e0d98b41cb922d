package io.shelfwire.server;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import io.shelfwire.command.path.Cause;
import io.shelfwire.core.Service;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.event.Event;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.paging.Cursor;
import io.shelfwire.core.schema.Schemas;
import io.shelfwire.core.subscriber.DeliveryReason;
import jakarta.ws.rs.GET;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.Components;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.PathItem;
import org.eclipse.microprofile.openapi.models.media.Content;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;
import org.eclipse.microprofile.openapi.models.responses.APIResponses;
import org.eclipse.microprofile.openapi.models.security.SecurityRequirement;
import org.eclipse.microprofile.openapi.models.security.SecurityScheme;
import org.jboss.jandex.IndexView;
import org.jspecify.annotations.Nullable;

/** Completes the scanned OpenAPI document, during the build, with each route's types and access rule. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public final class ApiDescription implements OASFilter {

    /** What a webhook is sent. A message that verifies an address has the token in place of an event. */
    record WebhookMessage(
            UUID deliveryId,
            UUID webhookId,
            Instant deliveredAt,
            DeliveryReason deliveryReason,
            @Nullable String verificationToken,
            @Nullable Event event) {}

    private final IndexView index;
    private final Refusals refusals;
    private final Schemas schemas = new Schemas("#/components/schemas/");

    public ApiDescription(IndexView index) {
        this.index = index;
        this.refusals = new Refusals(index);
    }

    @Override
    public void filterOpenAPI(OpenAPI document) {
        for (Route route : Route.in(index)) {
            PathItem item = requireNonNull(document.getPaths().getPathItem(route.path()), route::path);
            describe(route, route.method().isAnnotationPresent(GET.class) ? item.getGET() : item.getPOST());
        }
        document.addWebhook("event", OASFactory.createPathItem().POST(webhook()));
        Components components = OASFactory.createComponents()
                .addSecurityScheme("session", header("x-session-guid"))
                .addSecurityScheme("apiKey", header("x-api-key"))
                .addSecurityScheme(
                        "operator",
                        OASFactory.createSecurityScheme()
                                .type(SecurityScheme.Type.HTTP)
                                .scheme("bearer"));
        schemas.definitions().forEach((name, schema) -> components.addSchema(name, model(schema)));
        document.components(components).servers(null).tags(null);
    }

    private void describe(Route route, Operation operation) {
        Permission permission = route.permission();
        operation
                .operationId(route.path().substring(1).replaceAll("[{}]", "").replaceAll("\\W", "_")
                        + (route.method().isAnnotationPresent(GET.class) ? "_get" : ""))
                .tags(List.of(Service.ofPath(route.path()).map(Service::id).orElse("platform")))
                .description(whoMayCall(permission))
                .security(security(permission))
                .parameters(parameters(route, operation));
        route.request().ifPresent(request -> {
            ObjectNode body = route.isCommand() ? schemas.merged(request, Cause.class) : schemas.merged(request);
            operation.requestBody(OASFactory.createRequestBody().required(true).content(json(body)));
        });
        APIResponses responses = OASFactory.createAPIResponses()
                .addAPIResponse(
                        "200",
                        OASFactory.createAPIResponse()
                                .description("Done.")
                                .content(json(schemas.of(route.response()))));
        Service service = Service.ofPath(route.path()).orElse(null);
        refusals.of(route).stream()
                .map(problem -> problem.in(service))
                .collect(Collectors.groupingBy(
                        Problem.Wording::status,
                        TreeMap::new,
                        Collectors.mapping(
                                wording -> "`" + wording.major() + "`", Collectors.toCollection(TreeSet::new))))
                .forEach((status, tags) -> responses.addAPIResponse(
                        "" + status,
                        OASFactory.createAPIResponse()
                                .description(String.join(", ", tags))
                                .content(json(schemas.of(Envelope.class)))));
        operation.responses(responses);
    }

    private Operation webhook() {
        return OASFactory.createOperation()
                .operationId("webhook_event")
                .tags(List.of(Service.IPM.id()))
                .summary("An event, sent to a webhook's target_url")
                .description(
                        "It is sent at least once, and in order for each entity. These are the headers of the `standard` signature scheme. `/ipm/event/catalog/list` has the schema of each action's `data`.")
                .parameters(Stream.of("webhook-id", "webhook-timestamp", "webhook-signature")
                        .map(name -> parameter(Parameter.In.HEADER, name, true, String.class))
                        .toList())
                .requestBody(
                        OASFactory.createRequestBody().required(true).content(json(schemas.of(WebhookMessage.class))))
                .responses(OASFactory.createAPIResponses()
                        .addAPIResponse("2XX", OASFactory.createAPIResponse().description("Accepted."))
                        .addAPIResponse("410", OASFactory.createAPIResponse().description("Pauses the webhook."))
                        .addAPIResponse(
                                "default", OASFactory.createAPIResponse().description("It is sent again later.")));
    }

    private List<Parameter> parameters(Route route, Operation scanned) {
        List<Parameter> parameters = new ArrayList<>(requireNonNullElse(scanned.getParameters(), List.of()));
        parameters.removeIf(parameter -> parameter.getIn() != Parameter.In.PATH);
        for (Route.Query query : route.queries()) {
            Class<?> type = query.type() == Cursor.class ? String.class : query.type();
            parameters.add(parameter(Parameter.In.QUERY, query.name(), query.required(), type));
        }
        Permission.Audience audience = route.permission().audience();
        if (audience.compareTo(Permission.Audience.MEMBER) >= 0) {
            parameters.add(parameter(Parameter.In.HEADER, "x-orgcode", true, String.class));
        }
        if (audience == Permission.Audience.FACILITY) {
            parameters.add(parameter(Parameter.In.HEADER, "x-logical-guid", true, String.class));
        }
        return parameters;
    }

    private Parameter parameter(Parameter.In place, String name, boolean required, Class<?> type) {
        return OASFactory.createParameter()
                .in(place)
                .name(name)
                .required(required)
                .schema(model(schemas.of(type)));
    }

    private static String whoMayCall(Permission permission) {
        String roles = permission.roles().stream()
                .map(role -> ", `" + Json.word(role) + "`")
                .collect(Collectors.joining());
        return switch (permission.audience()) {
            case ANYONE -> "Needs no credential.";
            case OPERATOR -> "For the platform's operator.";
            case USER -> "For anyone with a session.";
            case PRINCIPAL -> "For anyone with a session or an API key.";
            case ASSOCIATE -> "For any member of the org. A service account needs `owner`" + roles + ".";
            case MEMBER -> "For any member of the org, with a session.";
            case ORG -> "Roles: `owner`" + roles + ".";
            case FACILITY -> "Roles, at the facility: `owner`" + roles + ".";
        };
    }

    private static List<SecurityRequirement> security(Permission permission) {
        List<String> schemes =
                switch (permission.audience()) {
                    case ANYONE -> List.of();
                    case OPERATOR -> List.of("operator");
                    case USER, MEMBER -> List.of("session");
                    case PRINCIPAL, ASSOCIATE, ORG, FACILITY -> List.of("session", "apiKey");
                };
        return schemes.stream()
                .map(scheme -> OASFactory.createSecurityRequirement().addScheme(scheme))
                .toList();
    }

    private static SecurityScheme header(String name) {
        return OASFactory.createSecurityScheme()
                .type(SecurityScheme.Type.APIKEY)
                .in(SecurityScheme.In.HEADER)
                .name(name);
    }

    private static Content json(ObjectNode schema) {
        return OASFactory.createContent()
                .addMediaType("application/json", OASFactory.createMediaType().schema(model(schema)));
    }

    private static Schema model(ObjectNode json) {
        Schema schema = OASFactory.createSchema();
        json.properties()
                .forEach(keyword ->
                        schema.set(keyword.getKey(), Json.PUBLIC.convertValue(keyword.getValue(), Object.class)));
        return schema;
    }
}
