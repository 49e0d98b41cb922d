package io.shelfwire.command.pvm;

import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.pvm.Activatable;
import io.shelfwire.core.pvm.Coded;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An edit of an inactive catalog record. A field that is left out stays, and one that is null is cleared. */
public record Edit(
        @Nullable Revision expectedRevision, @Nullable String caption) {

    /** For a record whose caption is all that can change. */
    public <T extends Coded & Activatable<T>> Uni<Stored<T>> recaption(
            Transaction tx, Kind<T> kind, UUID id, Recaption<T> with) {
        return lock(tx, kind, Where.id(id))
                .map(record ->
                        tx.update(record, Decision.updated(with.caption(record.state(), captionOf(record.state())))));
    }

    public <T extends Activatable<T>> Uni<Stored<T>> lock(Transaction tx, Kind<T> kind, Where named) {
        return tx.lock(kind, named, kind.idField())
                .invoke(record -> record.expecting(expectedRevision).state().requireInactive(kind.idField()));
    }

    /** The same, on a route whose contract makes the revision optional. */
    public static <T extends Activatable<T>> Uni<Stored<T>> lockIfSeen(
            Transaction tx, Kind<T> kind, Where named, @Nullable Revision expected) {
        return tx.lock(kind, named, kind.idField())
                .invoke(record -> record.expectingIfGiven(expected).state().requireInactive(kind.idField()));
    }

    /** The caption that the record is to have. */
    public @Nullable String captionOf(Coded record) {
        return Call.current().patch().apply("caption", caption, record.caption());
    }

    public interface Recaption<T> {
        T caption(T record, @Nullable String caption);
    }
}
