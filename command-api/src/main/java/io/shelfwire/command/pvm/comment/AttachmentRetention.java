package io.shelfwire.command.pvm.comment;

import io.quarkus.scheduler.Scheduled;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.core.OffDuty;
import io.shelfwire.core.files.FileStore;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.pvm.CatalogComment;
import io.shelfwire.core.store.Each;
import io.shelfwire.core.store.ReadOnlyLookup;
import io.shelfwire.core.store.Stored;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.UUID;
import org.jboss.logging.Logger;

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

    private static final Logger LOG = Logger.getLogger(AttachmentRetention.class);
    private static final int BATCH = 256;
    private static final String DUE = """
            select org_guid, id from pvm_comment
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
                .chain(due -> Each.inTurn(due, row -> clean(row.getUUID(0), row.getUUID(1))))
                .chain(cleaned ->
                        cleaned.size() == BATCH ? sweep() : Uni.createFrom().voidItem());
    }

    /** The files go first, so that a failure leaves the comment due rather than its files forgotten. It then gives null. */
    private Uni<Stored<CatalogComment>> clean(UUID orgGuid, UUID id) {
        return new ReadOnlyLookup(pool, orgGuid)
                .get(CatalogComment.KIND, id, "comment_id")
                .call(comment -> Each.inTurn(comment.state().attachments(), file -> files.delete(file.key())))
                .chain(() ->
                        commands.runAsSystem(orgGuid, "attachment-retention", "retention period ended", tx -> tx.lock(
                                        CatalogComment.KIND, id, "comment_id")
                                .map(comment -> comment.state().attachmentsDeletedAt() != null
                                        ? comment
                                        : tx.update(comment, cleaned(comment.state(), tx.now())))))
                .onFailure()
                .invoke(failure ->
                        LOG.warnf("The attachments of comment %s were not deleted: %s", id, failure.toString()))
                .onFailure()
                .recoverWithNull();
    }

    private static Decision<CatalogComment> cleaned(CatalogComment comment, Instant now) {
        return Decision.of(
                comment.withAttachmentsDeletedAt(now)
                        .withAttachmentsDeletedReason("retention-" + Json.word(comment.status())),
                new CatalogComment.AttachmentsDeleted());
    }
}
