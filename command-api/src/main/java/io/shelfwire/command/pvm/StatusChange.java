package io.shelfwire.command.pvm;

import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.pvm.Activatable;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The status that a catalog record is to have. */
public record StatusChange(Lifecycle status, @Nullable Revision expectedRevision) {

    /** Records that keep their parent from being doomed until they are doomed themselves. */
    public record Dependants(Kind<?> kind, String parentColumn) {}

    /** A new dependant shares its parent, so none can appear while the parent is locked here. */
    public <T extends Activatable<T>> Uni<Stored<T>> apply(
            Transaction tx, Kind<T> kind, UUID id, Dependants... dependants) {
        Uni<Stored<T>> changed = tx.lock(kind, id, kind.noun() + "_id", expectedRevision)
                .map(record -> tx.update(record, decide(record.state())));
        if (status == Lifecycle.DOOMED) {
            for (Dependants living : dependants) {
                changed = changed.call(() -> requireNone(tx, living, id));
            }
        }
        return changed;
    }

    <T extends Activatable<T>> Decision<T> decide(T record) {
        return Decision.moved(Lifecycle.MACHINE, record.status(), status, record::withStatus);
    }

    private static Uni<?> requireNone(Transaction tx, Dependants dependants, UUID parent) {
        return tx.find(dependants.kind(), Where.of(dependants.parentColumn() + " = ? and status <> 'doomed'", parent))
                .invoke(found -> found.ifPresent(living -> {
                    String noun = dependants.kind().noun();
                    throw Refusal.about(
                                    Problem.INVALID_STATE,
                                    "status",
                                    "cannot be doomed before every " + noun + " under it is")
                            .with(noun + "_id", living.id());
                }));
    }
}
