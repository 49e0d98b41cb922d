package io.shelfwire.delivery;

import io.shelfwire.core.subscriber.Subscriber;
import io.smallrye.mutiny.Uni;
import java.util.List;

/** A subscriber as it now stands, with the connection that goes with it. */
record Line(Messages messages, Destination destination) {

    Subscriber subscriber() {
        return messages.subscriber();
    }

    Uni<List<Outcome>> send(Depot depot, List<Message> batch) {
        return depot.attempt(messages.kind(), destination, batch);
    }
}
