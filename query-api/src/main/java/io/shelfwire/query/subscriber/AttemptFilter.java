package io.shelfwire.query.subscriber;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.subscriber.Attempt;
import io.shelfwire.core.subscriber.DeliveryLog;
import io.shelfwire.core.subscriber.Transport;
import io.shelfwire.query.path.Reader;
import io.smallrye.mutiny.Uni;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Which of a subscriber's attempts to list. {@code exhaustedOnly} gives the deliveries that were given up on. */
public record AttemptFilter(
        @Nullable UUID eventId,
        @Nullable UUID dispatchId,
        @Nullable Boolean failedOnly,
        @Nullable Boolean exhaustedOnly,
        @JsonUnwrapped Paging paging) {

    public Uni<Page<Attempt>> read(Reader reader, Transport<?> transport, UUID subscriberId) {
        Where where = Where.of(Boolean.TRUE.equals(failedOnly) ? "not delivered" : "true")
                .and(Boolean.TRUE.equals(exhaustedOnly) ? "exhausted" : "true")
                .andIfGiven("event_id = ?", eventId)
                .andIfGiven("track_id = ?", dispatchId)
                .andIfGiven("id < ?", reader.position(paging).map(Long::valueOf).orElse(null));
        return reader.get(transport.subscribers(), subscriberId, transport.idField())
                .chain(subscriber -> new DeliveryLog(reader)
                        .attempts(subscriberId, where, paging.size() + 1)
                        .map(entries -> reader.cut(entries, paging, DeliveryLog.Entry::position)
                                .map(entry -> entry.attempt().visibleTo(reader.caller(), subscriber.state()))));
    }
}
