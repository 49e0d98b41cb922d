package io.shelfwire.delivery;

import io.shelfwire.core.event.Event;
import io.shelfwire.core.event.FeedEntry;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lookup;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.subscriber.DeliveryReason;
import io.shelfwire.core.subscriber.Subscriber;
import io.shelfwire.core.subscriber.Transport;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;

/** The tracks that one node has of one transport, each with its keeper. It is confined to the engine's event loop. */
final class Crew<S extends Subscriber> {

    private final Depot depot;
    private final Transport<S> transport;
    private final Function<S, Destination> open;
    private final Set<Integer> partitions = new HashSet<>();
    private final Map<UUID, Map<UUID, Keeper>> keepersByOrg = new HashMap<>();

    Crew(Depot depot, Transport<S> transport, Function<S, Destination> open) {
        this.depot = depot;
        this.transport = transport;
        this.open = open;
    }

    List<Keeper> of(UUID orgGuid) {
        return List.copyOf(keepersByOrg.getOrDefault(orgGuid, Map.of()).values());
    }

    void take(int partition) {
        partitions.add(partition);
    }

    Uni<?> openTracksIn(int partition) {
        return depot.tracks.inPartition(transport, partition).invoke(tracks -> tracks.forEach(this::keep));
    }

    /** Completes once every track of those partitions has been saved and closed. */
    Uni<Void> release(Predicate<Integer> leaving) {
        partitions.removeIf(leaving);
        List<Uni<?>> closing = new ArrayList<>(List.of(Uni.createFrom().voidItem()));
        for (Map<UUID, Keeper> keepers : keepersByOrg.values()) {
            keepers.values()
                    .removeIf(keeper -> leaving.test(keeper.track().partition()) && closing.add(keeper.release()));
        }
        keepersByOrg.values().removeIf(Map::isEmpty);
        return Uni.combine().all().unis(closing).discardItems();
    }

    /** A subscriber's first event starts its track, so it gets exactly the events committed after its creation. */
    Uni<?> subscriberChanged(FeedEntry entry, int partition) {
        UUID id = entry.event().entityId();
        List<Keeper> known = of(entry.orgGuid()).stream()
                .filter(keeper -> keeper.track().subscriberId().equals(id))
                .toList();
        Uni<?> taken = visible(transport.subscribers(), entry)
                .chain(() -> begin(
                        new Track(id, entry.orgGuid(), id, partition, null),
                        entry.event().sequence(),
                        entry));
        for (Keeper keeper : known) {
            taken = taken.chain(keeper::subscriberChanged);
        }
        return taken;
    }

    /** A test's track holds just the event that asked for it. */
    Uni<?> dispatchRequested(FeedEntry entry, int partition) {
        long own = entry.event().sequence();
        return visible(transport.dispatches(), entry).chain(dispatch -> {
            boolean test = dispatch.deliveryReason() == DeliveryReason.TEST;
            Track track = new Track(
                    dispatch.id(),
                    entry.orgGuid(),
                    dispatch.subscriberId(),
                    partition,
                    test ? own : dispatch.throughSequence());
            return begin(track, test ? own - 1 : 0, entry);
        });
    }

    /** Fails until the record is there, since the relay can read a commit a moment before other sessions see it. */
    private <T extends Identified> Uni<T> visible(Kind<T> kind, FeedEntry entry) {
        long version = Json.load(entry.event().json(), Event.class).entity().version();
        return depot.tracks
                .in(entry.orgGuid())
                .find(kind, Where.id(entry.event().entityId()).and("version >= ?", version))
                .map(found -> found.orElseThrow().state());
    }

    private Uni<?> begin(Track track, long position, FeedEntry cause) {
        return depot.tracks.begin(track, transport, position).invoke(unfinished -> {
            if (unfinished) {
                keep(track).ifPresent(keeper -> keeper.offer(cause.event()));
            }
        });
    }

    private Optional<Keeper> keep(Track track) {
        if (!partitions.contains(track.partition())) {
            return Optional.empty();
        }
        Map<UUID, Keeper> keepers = keepersByOrg.computeIfAbsent(track.orgGuid(), org -> new HashMap<>());
        return Optional.of(keepers.computeIfAbsent(
                track.id(),
                id -> new Keeper(depot, track, () -> connect(track), finished -> keepers.remove(id, finished))));
    }

    private Uni<Line> connect(Track track) {
        Lookup org = depot.tracks.in(track.orgGuid());
        return org.find(transport.dispatches(), track.id())
                .map(found -> found.map(Stored::state))
                .chain(dispatch -> org.get(transport.subscribers(), track.subscriberId(), transport.idField())
                        .map(stored -> new Line(
                                transport,
                                stored.state(),
                                stored.version(),
                                dispatch.orElse(null),
                                open.apply(stored.state()))));
    }
}
