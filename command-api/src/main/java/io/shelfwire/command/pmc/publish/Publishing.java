package io.shelfwire.command.pmc.publish;

import io.shelfwire.command.path.Transaction;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** What a layer that has a channel of its own needs of PMC. */
public interface Publishing {
    /** A whole run over these variants. Gives the new revision of each that was not skipped. */
    Uni<Map<UUID, UUID>> publish(Transaction tx, UUID channelGuid, List<UUID> variantIds, String reason);

    /** Of these variants, puts those online that have a revision here and could be published now, and takes the others offline. */
    Uni<?> restore(Transaction tx, UUID channelGuid, List<UUID> variantIds, Map<UUID, UUID> revisions);
}
