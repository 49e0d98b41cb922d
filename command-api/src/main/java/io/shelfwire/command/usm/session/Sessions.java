package io.shelfwire.command.usm.session;

import io.quarkus.scheduler.Scheduled;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.OffDuty;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.usm.DoomReason;
import io.shelfwire.core.usm.Session;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.UUID;

/** Ends sessions: when asked to, and when they have expired. It deletes them once the archive has had them long enough. */
@Singleton
final class Sessions implements SessionEnding {

    private static final int BATCH = 256;
    private static final Duration KEPT_FOR = Duration.ofDays(90);
    private static final String DELETE = "delete from usm_session where status = 'doomed' and updated_at < $1";

    private final Commands commands;
    private final Pool pool;
    private final Clock clock;

    Sessions(Commands commands, Pool pool, Clock clock) {
        this.commands = commands;
        this.pool = pool;
        this.clock = clock;
    }

    @Override
    public Uni<Integer> end(Transaction tx, UUID userId, Where which, DoomReason reason) {
        // Expired ones too: a slide that is on its way could otherwise bring one back.
        return tx.lockAll(
                        Session.KIND,
                        Where.of("user_id = ? and status = 'active'", userId).and(which),
                        Integer.MAX_VALUE)
                .invoke(open ->
                        open.forEach(session -> tx.update(session, SessionRules.end(session, reason, tx.now()))))
                .map(open -> (int) open.stream()
                        .filter(session -> Session.isLive(session, tx.now()))
                        .count());
    }

    @Override
    public Uni<?> forget(Transaction tx, UUID userId) {
        return tx.working().update("delete from usm_session where user_id = $1", userId);
    }

    @Scheduled(
            every = "${shelfwire.sweep-interval}",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = OffDuty.class)
    Uni<Void> sweep() {
        return endExpired()
                .chain(() -> pool.preparedQuery(DELETE)
                        .execute(Tuple.of(OffsetDateTime.now(clock).minus(KEPT_FOR))))
                .replaceWithVoid();
    }

    private Uni<?> endExpired() {
        return commands.runAsSystem("session-expiry", "expired", tx -> tx.lockAll(
                                Session.KIND,
                                Where.of("status = 'active' and " + Session.EXPIRY + " <= ?", tx.now()),
                                BATCH)
                        .invoke(expired -> expired.forEach(session ->
                                tx.update(session, SessionRules.end(session, DoomReason.TTL_EXPIRED, tx.now())))))
                .call(ended ->
                        ended.size() == BATCH ? endExpired() : Uni.createFrom().voidItem());
    }
}
