package io.shelfwire.command.ics.hold;

import io.shelfwire.command.path.Transaction;
import io.smallrye.mutiny.Uni;
import java.util.Map;
import java.util.UUID;

/** What a layer that takes orders needs of ICS. Amounts are by variant, in its base unit. */
public interface Fulfilment {
    /** Adjusts the stock so that this much is available, whatever is held. */
    Uni<?> makeAvailable(Transaction tx, UUID facility, Map<UUID, Integer> amounts);

    /** Gives the id of a reservation that does not expire. */
    Uni<UUID> reserve(Transaction tx, UUID facility, Map<UUID, Integer> amounts);

    /** Ships what remains of a hold, if anything does. */
    Uni<?> ship(Transaction tx, UUID holdId);

    /** Releases what remains of it, if anything does. */
    Uni<?> release(Transaction tx, UUID holdId);
}
