package io.shelfwire.command.uas;

import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.uas.User;
import io.smallrye.mutiny.Uni;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The user that an operator's action changes, at the revision that the operator has seen. */
public record UserAt(UUID userId, @Nullable Revision expectedRevision) {

    Uni<Stored<User>> change(Transaction tx, Function<User, Decision<User>> rule) {
        return tx.change(User.KIND, userId, "user_id", expectedRevision, rule);
    }
}
