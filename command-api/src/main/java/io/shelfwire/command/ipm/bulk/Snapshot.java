package io.shelfwire.command.ipm.bulk;

import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.Feed;
import io.shelfwire.core.event.FeedEvent;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.ReadOnlyLookup;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.SqlConnection;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * An org's current state as of exactly one sequence of its feed. Its reads block.
 *
 * <p>Events are numbered only after their commit, so the snapshot is taken first and its number learned afterwards. It holds
 * as many events as its log has. If the last of them is given that very number, they are the feed's first so many. Two commits
 * can, rarely, become visible in the other order, and then another snapshot is taken.
 */
final class Snapshot implements AutoCloseable {

    private static final int PAGE = 200;
    private static final int PAGE_BYTES = 4 << 20;
    private static final int MAX_ATTEMPTS = 20;
    private static final int MAX_POLLS = 100;
    private static final Duration POLL = Duration.ofMillis(50);

    private final SqlConnection connection;
    private final ReadOnlyLookup state;
    private final ReadOnlyLookup feed;

    Snapshot(SqlConnection connection, Pool reader, UUID orgGuid) {
        this.connection = connection;
        this.state = new ReadOnlyLookup(connection, orgGuid);
        this.feed = new ReadOnlyLookup(reader, orgGuid);
    }

    /** Gives the sequence, or nothing while the feed is too far behind to tell. */
    Optional<Long> open() {
        for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
            connection
                    .query((attempt == 0 ? "" : "rollback; ") + "begin isolation level repeatable read read only")
                    .executeAndAwait();
            long logged = await(state.query("select count(*) from event_log", Where.ANY, "", row -> row.getLong(0)))
                    .get(0);
            long head = await(Feed.head(state));
            Optional<Long> last = lastOf(
                    await(state.query("select event_id from pending_event", Where.ANY, "", row -> row.getUUID(0))));
            if (last.isEmpty() || Math.max(head, last.get()) == logged) {
                return last.map(known -> logged);
            }
        }
        throw new Refusal(
                Problem.INVALID_STATE, "The event log and the feed disagree. Ask the operator to verify the org.");
    }

    ReadOnlyLookup state() {
        return state;
    }

    /** The feed and the stock cards as they are now. Their rows never change. */
    ReadOnlyLookup history() {
        return feed;
    }

    void variants(Where which, Consumer<List<Stored<Variant>>> page) {
        List<Stored<Variant>> some = await(state.list(Variant.KIND, which.and(Where.WALK), PAGE));
        while (!some.isEmpty()) {
            page.accept(some);
            some = await(state.list(
                    Variant.KIND,
                    which.and(Where.WALK)
                            .and("id > ?", some.get(some.size() - 1).id()),
                    PAGE));
        }
    }

    void events(Where which, Consumer<List<FeedEvent>> page) {
        for (long after = 0; ; ) {
            Feed.Slice slice = await(Feed.read(feed, which.and("sequence > ?", after), PAGE, PAGE_BYTES));
            page.accept(slice.events());
            if (!slice.more()) {
                return;
            }
            after = slice.events().get(slice.events().size() - 1).sequence();
        }
    }

    <T extends Identified> Map<UUID, T> byId(Kind<T> kind, Stream<UUID> ids) {
        return await(state.byId(kind, ids.distinct().toList()));
    }

    static <T> T await(Uni<T> answer) {
        return answer.await().indefinitely();
    }

    @Override
    public void close() {
        connection.query("rollback").executeAndAwait();
    }

    /** The highest number that any of these events is given. */
    private Optional<Long> lastOf(List<UUID> events) {
        for (int poll = 0; poll < MAX_POLLS; poll++, LockSupport.parkNanos(POLL.toNanos())) {
            List<Long> numbers = await(feed.query(
                    "select sequence from feed_event", Where.among("event_id", events), "", row -> row.getLong(0)));
            if (numbers.size() == events.size()) {
                return Optional.of(numbers.stream().reduce(0L, Math::max));
            }
        }
        return Optional.empty();
    }
}
