package io.shelfwire.command.ipm.bulk;

import io.quarkus.reactive.datasource.ReactiveDataSource;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.shelfwire.command.path.Cause;
import io.shelfwire.command.path.Commands;
import io.shelfwire.core.Settings;
import io.shelfwire.core.Side;
import io.shelfwire.core.access.Caller;
import io.shelfwire.core.access.Directory;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.bulk.BulkJob;
import io.shelfwire.core.error.DatabaseFailure;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.RequestContext;
import io.shelfwire.core.event.Worker;
import io.shelfwire.core.files.FileStore;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Pools;
import io.shelfwire.core.store.ReadOnlyLookup;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Row;
import io.vertx.mutiny.sqlclient.SqlConnection;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jboss.logging.Logger;

/**
 * Works on imports and exports in the background, on any number of nodes. An org's jobs go one at a time, in the order in
 * which they were set going, and orgs take short turns. A worker holds an org by a lock that ends with its connection, so the
 * job of a node that dies is taken up at once.
 */
@Singleton
final class BulkWorkers {

    private static final Logger LOG = Logger.getLogger(BulkWorkers.class);

    /** The pool has a connection for each. */
    private static final int WORKERS = 2;

    private static final int MAX_SETBACKS = 8;

    private static final String WAITING_ORGS = "select org_guid from ipm_bulk_job where " + BulkJob.AT_WORK.sql()
            + " group by org_guid order by max(updated_at) limit 64";

    private final List<Worker> workers = IntStream.range(0, WORKERS)
            .mapToObj(number -> new Worker("bulk worker " + number, this::run))
            .toList();
    private final Semaphore wakeUp = new Semaphore(0);
    private final Pool pool;
    private final Commands commands;
    private final Directory directory;
    private final FileStore files;
    private final Imports imports;
    private final Exports exports;
    private volatile boolean stopping;

    BulkWorkers(
            @ReactiveDataSource(Pools.BULK) Pool pool,
            Commands commands,
            Directory directory,
            FileStore files,
            Imports imports,
            Exports exports) {
        this.pool = pool;
        this.commands = commands;
        this.directory = directory;
        this.files = files;
        this.imports = imports;
        this.exports = exports;
    }

    void start(@Observes StartupEvent event, Settings settings) {
        if (settings.plays(Side.COMMAND)) {
            workers.forEach(Worker::start);
        }
    }

    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        stopping = true;
        for (Worker worker : workers) {
            worker.stop();
        }
    }

    /** Saves the wait for the next look. */
    void wake() {
        wakeUp.release();
    }

    private void run() throws InterruptedException {
        SqlConnection connection = pool.getConnectionAndAwait();
        try {
            while (!stopping) {
                if (!takeTurn(connection) && wakeUp.tryAcquire(1, TimeUnit.SECONDS)) {
                    wakeUp.drainPermits();
                }
            }
        } finally {
            connection.closeAndForget();
        }
    }

    private boolean takeTurn(SqlConnection connection) {
        for (Row waiting : connection.preparedQuery(WAITING_ORGS).executeAndAwait()) {
            UUID org = waiting.getUUID(0);
            Tuple lock = Tuple.of(Ids.derived(org, "bulk jobs").getMostSignificantBits());
            if (connection
                    .preparedQuery("select pg_try_advisory_lock($1)")
                    .executeAndAwait(lock)
                    .iterator()
                    .next()
                    .getBoolean(0)) {
                try {
                    new ReadOnlyLookup(connection, org)
                            .firstBy(BulkJob.KIND, BulkJob.AT_WORK, "queued_at, id")
                            .await()
                            .indefinitely()
                            .ifPresent(job -> work(job, connection));
                    return true;
                } finally {
                    connection.preparedQuery("select pg_advisory_unlock($1)").executeAndAwait(lock);
                }
            }
        }
        return false;
    }

    private void work(Stored<BulkJob> record, SqlConnection connection) {
        BulkJob job = record.state();
        try {
            if (job.setbacks() >= MAX_SETBACKS) {
                throw new Refusal(
                        Problem.INTERNAL_ERROR,
                        "The job was interrupted " + MAX_SETBACKS
                                + " times in a row. Set it going again, or quote its job_id to the operator.");
            }
            Shift shift = new Shift(job, submitter(job, directory).await().indefinitely(), connection, commands, files);
            if (job.type() == BulkJob.Type.IMPORT) {
                imports.work(shift);
            } else {
                exports.work(shift);
            }
        } catch (Refusal refusal) {
            List<String> headers = refusal.details().get("headers") instanceof List<?> found
                    ? found.stream().map(String::valueOf).toList()
                    : null;
            amend(record, same -> same.withStatus(BulkJob.Status.FAILED)
                    .withError(refusal.getMessage())
                    .withHeaders(headers));
        } catch (IOException | RuntimeException e) {
            if (stopping
                    || DatabaseFailure.in(e)
                            .filter(failure -> failure.unavailable() || failure.lostRace())
                            .isPresent()) {
                amend(record, same -> same.withSetbacks(same.setbacks() + (stopping ? 0 : 1)));
                throw new IllegalStateException("Job " + job.id() + " will go on where it was", e);
            }
            LOG.errorf(e, "Job %s failed", job.id());
            amend(record, same -> same.withStatus(BulkJob.Status.FAILED)
                    .withError("The job failed. Set it going again, or quote its job_id to the operator."));
        }
    }

    /** Whoever set the job going, if they may still do what it does. */
    static Uni<Caller> submitter(BulkJob job, Directory directory) {
        BulkJob.Submitter submitter = job.submitter();
        RequestContext context = submitter.context().withBulkJobId(job.id());
        return directory
                .readmit(submitter.principal(), context.withLogicalGuid(null), Permission.MANAGE_INTEGRATIONS)
                .chain(admin -> job.type() == BulkJob.Type.EXPORT
                        ? Uni.createFrom().item(admin)
                        : directory.readmit(
                                submitter.principal(),
                                context.withLogicalGuid(job.logicalGuid()),
                                job.importKind().permission()));
    }

    private void amend(Stored<BulkJob> record, UnaryOperator<BulkJob> change) {
        commands.runInBackground(Caller.system("bulk"), new Cause(null, null, null), tx -> tx.enter(record.orgGuid())
                        .chain(() -> tx.lock(BulkJob.KIND, record.id(), "job_id"))
                        .map(locked -> locked.state().status() != record.state().status()
                                ? locked
                                : tx.updatePart(locked, change.apply(locked.state()))))
                .await()
                .indefinitely();
    }
}
