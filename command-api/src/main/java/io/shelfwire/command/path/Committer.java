package io.shelfwire.command.path;

import io.shelfwire.core.access.AccessCache;
import io.shelfwire.core.event.Event;
import io.shelfwire.core.ofm.RevisionConflict;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.hibernate.reactive.mutiny.Mutiny;

/** Commits the new state, the events and the answers of some commands together, or none of them. */
@Singleton
final class Committer {
    private final Mutiny.SessionFactory sessions;
    private final Rows rows;
    private final Idempotency idempotency;
    private final AccessCache accessCache;

    Committer(Mutiny.SessionFactory sessions, Rows rows, Idempotency idempotency, AccessCache accessCache) {
        this.sessions = sessions;
        this.rows = rows;
        this.idempotency = idempotency;
        this.accessCache = accessCache;
    }

    /** Opens a transaction for the deciding, which gives the commands in the order that they take effect. */
    <D extends Decided<?, ?>> Uni<List<D>> commit(Function<Sql, Uni<List<D>>> deciding) {
        List<D> written = new ArrayList<>();
        return sessions.withStatelessTransaction(session -> {
                    Sql sql = new Sql(session);
                    return Uni.createFrom()
                            .deferred(() -> deciding.apply(sql))
                            .call(commands -> write(sql, commands))
                            .invoke(written::addAll);
                })
                .eventually(() -> {
                    if (written.stream()
                            .flatMap(command -> command.tx().events().stream())
                            .anyMatch(Committer::changesAccess)) {
                        accessCache.accessChanged();
                    }
                });
    }

    private Uni<Void> write(Sql sql, List<? extends Decided<?, ?>> commands) {
        Writes all = new Writes();
        commands.forEach(command -> all.addAll(command.tx().writes()));
        return sql.together(
                idempotency.remember(sql, commands),
                EventLog.append(
                        sql,
                        commands.stream().map(command -> command.tx().events()).toList()),
                Uni.createFrom().deferred(() -> all.flush(rows, sql)));
    }

    private static boolean changesAccess(Event event) {
        return event.service().governsAccess() && !event.concerns(RevisionConflict.KIND);
    }
}
