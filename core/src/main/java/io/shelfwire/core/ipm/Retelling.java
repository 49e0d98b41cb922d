package io.shelfwire.core.ipm;

import io.shelfwire.core.event.Event;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** Words an event for a webhook that has a format other than the platform's own. */
public interface Retelling {
    /** Its headers are sent besides those of the signature, or in their place. */
    record Retold(UUID id, String type, Map<String, String> headers, String body) {}

    /** Nothing for an event that the format has no words for, which is then sent as it is. */
    Uni<Optional<Retold>> of(Webhook webhook, UUID deliveryId, Event event, Instant now);
}
