package io.shelfwire.command.pvm.comment;

import io.quarkus.scheduler.Scheduled;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.OffDuty;
import io.shelfwire.core.files.FileStore;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.pvm.CatalogComment;
import io.shelfwire.core.store.Each;
import io.shelfwire.core.store.Where;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.UUID;

/** Deletes a comment's attachments once it has been in its status for long enough. Until then, only that status changes it. */
@Singleton
final class AttachmentRetention {

    /** How long attachments are kept for a comment in each status. */
    @ConfigMapping(prefix = "shelfwire.attachments")
    public interface Periods {
        @WithDefault("90d")
        Duration current();

        @WithDefault("30d")
        Duration archived();

        @WithDefault("7d")
        Duration doomed();
    }

    private static final int BATCH = 256;
    private static final String DUE = """
            select org_guid, id, version from pvm_comment
            where holds_files
              and updated_at <= case status when 'current' then $1::timestamptz when 'archived' then $2 else $3 end
            limit $4
            """;

    private final Commands commands;
    private final FileStore files;
    private final Pool pool;
    private final Periods periods;
    private final Clock clock;

    AttachmentRetention(Commands commands, FileStore files, Pool pool, Periods periods, Clock clock) {
        this.commands = commands;
        this.files = files;
        this.pool = pool;
        this.periods = periods;
        this.clock = clock;
    }

    @Scheduled(
            every = "${shelfwire.sweep-interval}",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = OffDuty.class)
    Uni<Void> sweep() {
        OffsetDateTime now = OffsetDateTime.now(clock);
        return pool.preparedQuery(DUE)
                .execute(Tuple.of(
                        now.minus(periods.current()), now.minus(periods.archived()), now.minus(periods.doomed()), (long)
                                BATCH))
                .call(due -> Each.inTurn(
                        due,
                        row -> commands.runAsSystem(
                                row.getUUID(0),
                                "attachment-retention",
                                "retention period ended",
                                tx -> clean(tx, row.getUUID(1), row.getLong(2)))))
                .chain(due -> due.size() == BATCH ? sweep() : Uni.createFrom().voidItem());
    }

    /** The files go first, so that a failure leaves the comment due rather than its files forgotten. */
    private Uni<?> clean(Transaction tx, UUID id, long version) {
        return tx.lockAll(CatalogComment.KIND, Where.id(id).and("version = ?", version), 1)
                .call(found -> Each.inTurn(found, record -> Each.inTurn(
                                record.state().attachments(), file -> files.delete(file.key()))
                        .map(deleted -> tx.update(
                                record,
                                Decision.of(
                                        record.state()
                                                .withAttachmentsDeletedAt(tx.now())
                                                .withAttachmentsDeletedReason("retention-"
                                                        + Json.word(
                                                                record.state().status())),
                                        new CatalogComment.AttachmentsDeleted())))));
    }
}
