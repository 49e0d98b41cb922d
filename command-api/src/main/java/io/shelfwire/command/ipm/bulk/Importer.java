package io.shelfwire.command.ipm.bulk;

import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.bulk.ImportKind;
import io.shelfwire.core.bulk.ImportRow;
import io.shelfwire.core.bulk.Note;
import io.shelfwire.core.error.Refusal;
import io.smallrye.mutiny.Uni;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * A service's part in an import: it applies rows by the rules of its own API. The same code validates them, in a rehearsal
 * that is then undone. A refusal rejects one row, and names its column as the field.
 *
 * @param <L> a row once it has been parsed
 */
public interface Importer<L> {

    ImportKind kind();

    L parse(ImportRow row);

    /** Locks and reads together what these lines need, so that most need no query of their own. */
    Uni<? extends Run<L>> prepare(Transaction tx, List<L> lines, Notes notes);

    /** Whether a row that is refused so is tried once more, after all the others. */
    default boolean mayPassLater(Refusal refusal) {
        return false;
    }

    /** One pass over a batch. */
    interface Run<L> {

        /** Gives whether the line changed anything. If it refuses, whatever it had done is undone. */
        Uni<Boolean> apply(L line);

        default void finish() {}
    }

    /** What earlier rows have noted. While a file is validated that is all of them, and while it is committed those of the batch. */
    interface Notes {

        /** Only the keys that have been recalled can be looked up. */
        Uni<?> recall(Collection<String> keys);

        Optional<Note> get(String key);

        void put(String key, Note note);
    }
}
