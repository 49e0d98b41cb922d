package io.shelfwire.command.pvm;

import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.pvm.Activatable;
import io.shelfwire.core.pvm.CatalogType;
import io.shelfwire.core.pvm.Container;
import io.shelfwire.core.pvm.StatusMove;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Ids;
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

    public static final StatusChange ACTIVATE = new StatusChange(Lifecycle.ACTIVE, null);
    public static final StatusChange DEACTIVATE = new StatusChange(Lifecycle.INACTIVE, null);

    public <T extends Activatable<T>> Uni<Stored<T>> apply(Transaction tx, Kind<T> kind, UUID id) {
        return apply(tx, kind, Where.id(id), kind.idField());
    }

    /** A record that others refer to is shared by whoever makes one, so none can appear while it is locked here. */
    public <T extends Activatable<T>> Uni<Stored<T>> apply(Transaction tx, Kind<T> kind, Where named, String field) {
        boolean withdraws =
                status != Lifecycle.ACTIVE && (hasHistory(kind) || Container.class.isAssignableFrom(kind.type()));
        Uni<?> turn =
                withdraws ? tx.takeTurn(Activatable.ON_SALE) : Uni.createFrom().voidItem();
        return turn.chain(() -> tx.lock(kind, named, field))
                .map(record -> applyTo(tx, record.expecting(expectedRevision)));
    }

    /** The same, for a command that already has the turn and the lock. */
    public <T extends Activatable<T>> Stored<T> applyTo(Transaction tx, Stored<T> record) {
        T state = record.state();
        Stored<T> moved = tx.update(record, decide(state));
        if (hasHistory(record.kind())) {
            CatalogType type = record.kind().equals(Style.KIND) ? CatalogType.STYLE : CatalogType.VARIANT;
            tx.insertPart(
                    StatusMove.KIND,
                    new StatusMove(
                            Ids.next(),
                            type,
                            state.id(),
                            state.status(),
                            status,
                            tx.now(),
                            tx.caller().context().actor(),
                            tx.reason()));
        }
        return moved;
    }

    public <T extends Activatable<T>> Decision<T> decide(T record) {
        return Decision.moved(Lifecycle.MACHINE, record.status(), status, record::movedTo);
    }

    private static boolean hasHistory(Kind<?> kind) {
        return kind.equals(Style.KIND) || kind.equals(Variant.KIND);
    }
}
