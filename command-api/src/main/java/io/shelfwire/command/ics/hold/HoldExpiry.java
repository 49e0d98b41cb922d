package io.shelfwire.command.ics.hold;

import io.quarkus.scheduler.Scheduled;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.OffDuty;
import io.shelfwire.core.ics.Hold;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Each;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.UUID;
import org.jboss.logging.Logger;

/** Releases holds once they have expired. Any number of nodes may do so at once, and one that fails holds up no other. */
@Singleton
final class HoldExpiry {

    private static final Logger LOG = Logger.getLogger(HoldExpiry.class);
    private static final long BATCH = 256;
    private static final String DUE =
            "select org_guid, id from ics_hold where status = 'active' and expires_at <= $1 order by expires_at limit $2";

    private final Commands commands;
    private final Pool pool;
    private final Clock clock;

    HoldExpiry(Commands commands, Pool pool, Clock clock) {
        this.commands = commands;
        this.pool = pool;
        this.clock = clock;
    }

    @Scheduled(every = "1s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP, skipExecutionIf = OffDuty.class)
    Uni<Void> sweep() {
        return pool.preparedQuery(DUE)
                .execute(Tuple.of(Json.text(clock.instant()), BATCH))
                .chain(due -> Each.inTurn(due, row -> commands.runAsSystem(
                                row.getUUID(0), "hold-expiry", "hold expired", tx -> expire(tx, row.getUUID(1)))
                        .onFailure()
                        .invoke(failure -> LOG.warnf(failure, "Hold %s could not be released", row.getUUID(1)))
                        .onFailure()
                        .recoverWithNull()))
                .chain(done -> done.size() == BATCH ? sweep() : Uni.createFrom().voidItem());
    }

    private static Uni<Boolean> expire(Transaction tx, UUID id) {
        return tx.lock(Hold.KIND, Where.id(id).and(Where.status(Hold.Status.ACTIVE)))
                .chain(found -> found.isEmpty()
                        ? Uni.createFrom().item(false)
                        : Holds.release(
                                        tx,
                                        found.get(),
                                        HoldRules.remaining(found.get().state()),
                                        Hold.Status.EXPIRED)
                                .replaceWith(true));
    }
}
