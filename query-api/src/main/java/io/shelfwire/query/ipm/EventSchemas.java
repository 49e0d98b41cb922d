package io.shelfwire.query.ipm;

import io.shelfwire.core.Service;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.schema.EventType;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Serves each service's event schema bare and to anyone, as the OpenAPI document is, so that a validator can fetch it. */
final class EventSchemas {

    static String pathOf(Service service) {
        return "/schemas/events/" + service.id() + ".json";
    }

    void install(@Observes Router router) {
        Map<Service, String> written = new ConcurrentHashMap<>();
        for (Service service : Service.values()) {
            List<EventType> types = MetadataQueries.eventsOf(service.id());
            if (!types.isEmpty()) {
                router.get(pathOf(service)).blockingHandler(call -> {
                    io.vertx.core.Future<Void> unused = call.response()
                            .putHeader("content-type", "application/schema+json")
                            .end(written.computeIfAbsent(service, first -> Json.show(EventType.schemaOf(types))));
                });
            }
        }
    }
}
