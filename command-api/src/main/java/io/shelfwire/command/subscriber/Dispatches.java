package io.shelfwire.command.subscriber;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.quarkus.reactive.datasource.ReactiveDataSource;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.core.access.Caller;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.EventFilter;
import io.shelfwire.core.event.Feed;
import io.shelfwire.core.event.FeedLag;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.http.Pause;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Pools;
import io.shelfwire.core.store.ReadOnlyLookup;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.subscriber.Attempt;
import io.shelfwire.core.subscriber.DeliveryLog;
import io.shelfwire.core.subscriber.DeliveryReason;
import io.shelfwire.core.subscriber.Dispatch;
import io.shelfwire.core.subscriber.Selection;
import io.shelfwire.core.subscriber.Subscriber;
import io.shelfwire.core.subscriber.Transport;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Replays and tests. The command only records the request, and the delivery engine does the sending. The call then waits
 * a while to say how it went; whatever is still pending goes on without it.
 */
@Singleton
public final class Dispatches {

    private static final Duration PATIENCE = Duration.ofSeconds(10);
    /** Longer than an attempt's default time-out, so that a hung subscriber's failure is in the answer. */
    private static final Duration TEST_PATIENCE = Duration.ofSeconds(15);

    private static final long POLL_MILLIS = 50;
    private static final int MAX_UNFINISHED = 8;

    private static final String UNFINISHED = """
            subscriber_id = ? and state->>'delivery_reason' = ?
            and id not in (select t.id from delivery_track t where t.subscriber_id = ? and t.finished)""";

    /** A test has its one {@code attempt}, once that has been made. */
    public record Result(
            @JsonUnwrapped DeliveryLog.Tally tally,
            @Nullable Attempt attempt) {}

    private record Requested(Dispatch dispatch, Subscriber subscriber) {}

    private final Commands commands;
    private final Pool pool;
    private final FeedLag lag;

    Dispatches(Commands commands, @ReactiveDataSource(Pools.READER) Pool pool, FeedLag lag) {
        this.lag = lag;
        this.commands = commands;
        this.pool = pool;
    }

    public <T> Uni<Envelope<T>> replay(
            Transport<?> transport, UUID id, Selection selection, Function<Result, T> response) {
        selection.requireOneWay();
        Caller caller = Call.current().caller();
        return dispatch(transport, id, DeliveryReason.REPLAY, response, (org, subscriber) -> {
            if (subscriber.status() != Subscriber.Status.ACTIVE) {
                throw Refusal.about(Problem.INVALID_STATE, transport.idField(), "must be active for a replay");
            }
            List<EventFilter> filters = selection.isRange() ? subscriber.filters() : List.of();
            LongFunction<Dispatch> through =
                    head -> new Dispatch(Ids.next(), id, DeliveryReason.REPLAY, selection, filters, head, 0);
            return currentHead(org, caller.orgGuid()).map(through::apply).chain(dispatch -> counted(org, dispatch));
        });
    }

    public <T> Uni<Envelope<T>> test(Transport<?> transport, UUID id, Function<Result, T> response) {
        return dispatch(transport, id, DeliveryReason.TEST, response, (org, subscriber) -> {
            SubscriberRules.requireLiving(subscriber);
            return Uni.createFrom()
                    .item(new Dispatch(Ids.next(), id, DeliveryReason.TEST, Selection.ANY, List.of(), 0, 1));
        });
    }

    private <T> Uni<Envelope<T>> dispatch(
            Transport<?> transport,
            UUID id,
            DeliveryReason reason,
            Function<Result, T> response,
            BiFunction<ReadOnlyLookup, Subscriber, Uni<Dispatch>> plan) {
        Caller caller = Call.current().caller();
        ReadOnlyLookup org = new ReadOnlyLookup(pool, caller.orgGuid());
        Duration patience = reason == DeliveryReason.TEST ? TEST_PATIENCE : PATIENCE;
        return commands.runAndFollow(
                tx -> tx.requireRoom(
                                transport.dispatches(),
                                Where.of(UNFINISHED, id, Json.word(reason), id),
                                MAX_UNFINISHED,
                                "unfinished " + Json.word(reason) + "s for one subscriber")
                        .chain(() -> tx.share(transport.subscribers(), id, transport.idField()))
                        .chain(subscriber -> plan.apply(org, subscriber)
                                .invoke(dispatch -> tx.insert(
                                        transport.dispatches(), Decision.of(dispatch, new Dispatch.Requested())))
                                .map(dispatch -> new Requested(dispatch, subscriber))),
                requested -> response.apply(new Result(DeliveryLog.Tally.before(requested.dispatch()), null)),
                requested -> follow(new DeliveryLog(org), requested.dispatch(), System.nanoTime() + patience.toNanos())
                        .chain(tally -> result(new DeliveryLog(org), requested, tally, caller))
                        .map(response));
    }

    /** Live events come straight from Kafka, so a caller may know of some that the feed table has yet to get. */
    private Uni<Long> currentHead(ReadOnlyLookup org, UUID orgGuid) {
        return lag.awaitAll(orgGuid).chain(arrived -> {
            if (!arrived) {
                throw new Refusal(Problem.DEPENDENCY_UNAVAILABLE, "The feed is catching up. Try again shortly.");
            }
            return Feed.head(org);
        });
    }

    private static Uni<Dispatch> counted(ReadOnlyLookup org, Dispatch dispatch) {
        List<UUID> named = dispatch.selection().eventIds();
        return Feed.count(org, dispatch.where().and("sequence <= ?", dispatch.throughSequence()))
                .map(count -> {
                    if (named != null && count < Set.copyOf(named).size()) {
                        throw Refusal.about(Problem.NOT_FOUND, "event_ids", "names an event that is not in the feed");
                    }
                    return dispatch.withEventCount(count);
                });
    }

    private static Uni<DeliveryLog.Tally> follow(DeliveryLog log, Dispatch dispatch, long deadlineNanos) {
        return log.tally(dispatch)
                .chain(tally -> tally.pending() == 0 || System.nanoTime() - deadlineNanos > 0
                        ? Uni.createFrom().item(tally)
                        : Pause.of(POLL_MILLIS).chain(() -> follow(log, dispatch, deadlineNanos)));
    }

    private static Uni<Result> result(DeliveryLog log, Requested requested, DeliveryLog.Tally tally, Caller caller) {
        if (requested.dispatch().deliveryReason() != DeliveryReason.TEST || tally.pending() > 0) {
            return Uni.createFrom().item(new Result(tally, null));
        }
        return log.attempts(requested.subscriber().id(), Where.of("track_id = ?", tally.dispatchId()), 1)
                .map(made -> new Result(
                        tally,
                        made.isEmpty() ? null : made.get(0).attempt().visibleTo(caller, requested.subscriber())));
    }
}
