package io.shelfwire.command.ipm.bulk;

import io.quarkus.scheduler.Scheduled;
import io.shelfwire.command.path.Commands;
import io.shelfwire.core.OffDuty;
import io.shelfwire.core.bulk.BulkJob;
import io.shelfwire.core.store.Each;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.OffsetDateTime;

/** Throws away the rows of imports that nobody has gone on with. Any number of nodes may do so at once. */
@Singleton
final class JobExpiry {

    private static final Duration PATIENCE = Duration.ofDays(3);
    private static final String IDLE =
            "status in ('validated', 'failed') and state->>'type' = 'import' and updated_at <= ";

    private final Commands commands;
    private final Pool pool;
    private final Clock clock;

    JobExpiry(Commands commands, Pool pool, Clock clock) {
        this.commands = commands;
        this.pool = pool;
        this.clock = clock;
    }

    @Scheduled(
            every = "${shelfwire.sweep-interval}",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = OffDuty.class)
    Uni<Void> sweep() {
        OffsetDateTime since = OffsetDateTime.now(clock).minus(PATIENCE);
        return pool.preparedQuery("select org_guid, id from ipm_bulk_job where " + IDLE + "$1 limit 256")
                .execute(Tuple.of(since))
                .call(idle -> Each.inTurn(
                        idle,
                        row -> commands.runAsSystem(row.getUUID(0), "bulk", "expired", tx -> tx.lock(
                                        BulkJob.KIND, Where.id(row.getUUID(1)).and(IDLE + "?", since))
                                .call(found -> found.isEmpty()
                                        ? Uni.createFrom().voidItem()
                                        : new Staging(row.getUUID(1)).clear(tx))
                                .invoke(found -> found.ifPresent(
                                        job -> tx.updatePart(job, job.state().withStatus(BulkJob.Status.EXPIRED)))))))
                .replaceWithVoid();
    }
}
