package io.shelfwire.command.pvm;

import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.pvm.Activatable;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Adds and removes the records whose id is made of what they join. The caller has locked their parent. */
public final class Links {

    private Links() {}

    /** The record, unless it was never added or has been removed. */
    public static <T extends Activatable<T>> Optional<Stored<T>> living(Optional<Stored<T>> found) {
        return found.filter(record -> record.state().status() != Lifecycle.DOOMED);
    }

    /** Adds the record, or changes it for a caller who has seen its revision. The rule gets its state, if it has one. */
    public static <T extends Activatable<T>> Uni<Stored<T>> put(
            Transaction tx, Kind<T> kind, UUID id, @Nullable Revision expected, Function<Optional<T>, T> rule) {
        return tx.lock(kind, Where.id(id)).map(found -> {
            Optional<T> current =
                    living(found).map(record -> record.expecting(expected).state());
            T next = rule.apply(current);
            return tx.save(
                    kind, found.orElse(null), current.isPresent() ? Decision.updated(next) : Decision.created(next));
        });
    }

    /** The same, for a route that only adds unless it is given a revision. A repeat is then a duplicate. */
    public static <T extends Activatable<T>> Uni<Stored<T>> add(
            Transaction tx, Kind<T> kind, T state, @Nullable Revision expected, String field) {
        return put(tx, kind, state.id(), expected, current -> current.map(old -> state.movedTo(old.status()))
                        .orElse(state))
                .onFailure(failure ->
                        failure instanceof Refusal refusal && refusal.problem() == Problem.EXPECTED_REVISION_REQUIRED)
                .transform(failure -> Refusal.about(
                        Problem.DUPLICATE, field, "is already there; give expected_revision to change it"));
    }

    /** Refuses a new record beyond the limit. One that replaces itself always fits. */
    public static Uni<?> requireRoom(Transaction tx, Kind<?> kind, UUID id, Where siblings, int limit, String what) {
        return tx.requireFewer(kind, siblings.and(Where.LIVING).and("id <> ?", id), limit, what);
    }

    public static <T extends Activatable<T>> Uni<Stored<T>> lock(Transaction tx, Kind<T> kind, UUID id, String field) {
        return tx.lock(kind, Where.id(id).and(Where.LIVING), field);
    }

    public static <T extends Activatable<T>> Stored<T> remove(Transaction tx, Stored<T> record) {
        return tx.update(record, Decision.of(record.state().movedTo(Lifecycle.DOOMED), new Change.Removed()));
    }

    public static <T extends Activatable<T>> Uni<?> removeAll(Transaction tx, Kind<T> kind, Where where) {
        return tx.lockAll(kind, where.and(Where.LIVING), Integer.MAX_VALUE)
                .invoke(found -> found.forEach(record -> remove(tx, record)));
    }
}
