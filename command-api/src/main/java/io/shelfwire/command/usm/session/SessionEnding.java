package io.shelfwire.command.usm.session;

import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.usm.DoomReason;
import io.smallrye.mutiny.Uni;
import java.util.UUID;

/** What other services may ask of USM. The user must be locked, as it is for a login, so that no session slips past. */
public interface SessionEnding {

    /** Ends those of the user's live sessions that match, and gives their number. */
    Uni<Integer> end(Transaction tx, UUID userId, Where which, DoomReason reason);

    /** Deletes all of them, ended ones too, since each holds the address that it logged in with. */
    Uni<?> forget(Transaction tx, UUID userId);

    default Uni<Integer> endAll(Transaction tx, UUID userId, DoomReason reason) {
        return end(tx, userId, Where.ANY, reason);
    }
}
