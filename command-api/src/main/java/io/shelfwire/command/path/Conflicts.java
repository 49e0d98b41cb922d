package io.shelfwire.command.path;

import io.shelfwire.core.Service;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ofm.Org;
import io.shelfwire.core.ofm.RevisionConflict;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import java.util.Optional;
import java.util.function.Function;

/** Tells an org's subscribers of revision conflicts over OFM's records. No other service's contract asks for that. */
final class Conflicts {

    private Conflicts() {}

    /** The work that announces this refusal, if it is such a conflict. */
    static Optional<Function<Transaction, Uni<Org>>> announcement(Throwable failure, String route) {
        if (failure instanceof Refusal refusal
                && refusal.problem() == Problem.CONFLICT
                && refusal.details().get("current_record") instanceof Stored<?> record
                && record.kind().service() == Service.OFM
                && record.kind().ownedByOrg()) {
            RevisionConflict conflict =
                    new RevisionConflict(Ids.next(), route, record.kind().noun(), record.id(), record.revision());
            return Optional.of(tx -> tx.enter(record.orgGuid())
                    .invoke(() -> tx.announce(
                            RevisionConflict.KIND, Decision.of(conflict, new RevisionConflict.Detected()))));
        }
        return Optional.empty();
    }
}
