package io.shelfwire.command.subscriber;

import io.quarkus.scheduler.Scheduled;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.OffDuty;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.subscriber.Subscriber;
import io.shelfwire.core.subscriber.Transport;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.inject.Singleton;
import java.util.UUID;

/**
 * Pauses the subscribers that the delivery engine has given up on. The engine only marks the track, since a change of
 * status is a command, with a revision and an event. A subscriber that somebody has changed since the mark is left alone.
 */
@Singleton
final class AutoPause {

    private static final String MARKED = """
            select id, org_guid, transport, subscriber_version, pause_reason from delivery_track
            where pause_reason is not null limit 100""";

    private static final String UNMARK =
            "update delivery_track set pause_reason = null where id = $1 and subscriber_version = $2";

    private record Mark(UUID subscriberId, UUID orgGuid, Transport<?> transport, long version, String reason) {}

    private final Commands commands;
    private final Pool pool;

    AutoPause(Commands commands, Pool pool) {
        this.commands = commands;
        this.pool = pool;
    }

    @Scheduled(every = "1s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP, skipExecutionIf = OffDuty.class)
    Uni<Void> pauseMarked() {
        return pool.preparedQuery(MARKED)
                .execute()
                .onItem()
                .transformToMulti(Multi.createFrom()::iterable)
                .map(row -> new Mark(
                        row.getUUID(0),
                        row.getUUID(1),
                        row.getString(2).equals(Transport.WEBHOOKS.name()) ? Transport.WEBHOOKS : Transport.QUEUES,
                        row.getLong(3),
                        row.getString(4)))
                .onItem()
                .transformToUniAndConcatenate(mark -> commands.runAsSystem(
                                mark.orgGuid(), "auto-pause", mark.reason(), tx -> pause(tx, mark.transport(), mark))
                        .chain(() -> pool.preparedQuery(UNMARK).execute(Tuple.of(mark.subscriberId(), mark.version()))))
                .onItem()
                .ignoreAsUni();
    }

    private static <S extends Subscriber> Uni<Boolean> pause(Transaction tx, Transport<S> transport, Mark mark) {
        return tx.lock(
                        transport.subscribers(),
                        Where.id(mark.subscriberId()).and("version = ? and status = 'active'", mark.version()))
                .map(found -> found.map(subscriber -> tx.update(
                                subscriber,
                                SubscriberRules.moveTo(subscriber, Subscriber.Status.PAUSED, mark.reason())))
                        .isPresent());
    }
}
