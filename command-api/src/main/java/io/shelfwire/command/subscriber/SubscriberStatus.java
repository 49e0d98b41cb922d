package io.shelfwire.command.subscriber;

import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.subscriber.Subscriber;
import io.shelfwire.core.subscriber.Transport;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Size;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The status that a webhook or subscription is to have. The reason becomes its {@code status_reason}. */
public record SubscriberStatus(
        Subscriber.Status status,
        @Nullable Revision expectedRevision,
        @Size(max = 2000) @Nullable String reason) {

    public <S extends Subscriber> Uni<Stored<S>> apply(Transaction tx, Transport<S> transport, UUID id) {
        return tx.lock(transport.subscribers(), id, transport.idField(), expectedRevision)
                .map(subscriber -> tx.update(subscriber, SubscriberRules.moveTo(subscriber, status, reason)));
    }
}
