package io.shelfwire.core.subscriber;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.store.ReadOnlyLookup;
import io.shelfwire.core.store.Revised;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** A webhook or subscription with how its deliveries stand. */
public record Monitored<S extends Subscriber>(
        @JsonUnwrapped Stored<S> subscriber, @JsonUnwrapped DeliveryLog.Report report) implements Revised {

    public static <S extends Subscriber> Uni<Monitored<S>> get(ReadOnlyLookup org, Transport<S> transport, UUID id) {
        return org.get(transport.subscribers(), id, transport.idField()).chain(subscriber -> read(org, subscriber));
    }

    public static <S extends Subscriber> Uni<Monitored<S>> read(ReadOnlyLookup org, Stored<S> subscriber) {
        return new DeliveryLog(org).reports(List.of(subscriber.id())).map(reports -> of(subscriber, reports));
    }

    public static <S extends Subscriber> Monitored<S> of(Stored<S> subscriber, Map<UUID, DeliveryLog.Report> reports) {
        return new Monitored<>(subscriber, reports.getOrDefault(subscriber.id(), DeliveryLog.Report.NONE));
    }

    @Override
    public Revision revision() {
        return subscriber.revision();
    }
}
