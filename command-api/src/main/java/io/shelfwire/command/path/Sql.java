package io.shelfwire.command.path;

import io.shelfwire.core.error.DatabaseFailure;
import io.smallrye.mutiny.CompositeException;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.reactive.mutiny.Mutiny;
import org.hibernate.reactive.mutiny.impl.MutinyStatelessSessionImpl;
import org.hibernate.reactive.pool.ReactiveConnection;

/**
 * Plain SQL on a session's own connection, and so in its transaction.
 *
 * <p>Hibernate's native queries would do the same, but they make a new type for each array that is bound, so that
 * every execution misses the plan cache and adds to it.
 */
public record Sql(Mutiny.StatelessSession session) {

    public Uni<List<Object[]>> select(String sql, Object... values) {
        return Uni.createFrom()
                .completionStage(() -> connection().select(sql, values))
                .map(result -> {
                    List<Object[]> rows = new ArrayList<>(result.size());
                    result.forEachRemaining(rows::add);
                    return rows;
                });
    }

    /** Gives the number of rows written. */
    public Uni<Integer> update(String sql, Object... values) {
        return Uni.createFrom().completionStage(() -> connection().update(sql, values));
    }

    /**
     * Sends the statements without waiting between them, so that locks are held for one round trip rather than several. It ends only
     * once all have, or a late one could follow the rollback; and with the first failure, since the others only follow from that.
     */
    Uni<Void> together(Uni<?>... statements) {
        return Uni.combine()
                .all()
                .unis(statements)
                .collectFailures()
                .discardItems()
                .onFailure(CompositeException.class)
                .transform(failures -> failures.getCauses().stream()
                        .filter(failure -> DatabaseFailure.in(failure)
                                .filter(DatabaseFailure::followsAnother)
                                .isEmpty())
                        .findFirst()
                        .orElse(failures));
    }

    private ReactiveConnection connection() {
        return ((MutinyStatelessSessionImpl) session).getReactiveConnection();
    }
}
