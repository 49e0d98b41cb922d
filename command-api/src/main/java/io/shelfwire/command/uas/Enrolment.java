package io.shelfwire.command.uas;

import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.uas.User;
import io.smallrye.mutiny.Uni;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a layer that signs people up needs of UAS. */
public interface Enrolment {
    /** An unverified user, whose passcode nobody knows. */
    Uni<UUID> enrol(Transaction tx, String email);

    /** The user has shown that the address is theirs. */
    Uni<?> confirm(Transaction tx, UUID userId);

    /** Refuses one that is too weak. */
    Uni<String> hashFor(UUID userId, String passcode);

    /** It ends the user's sessions, too. */
    Uni<?> setPasscode(Transaction tx, Stored<User> locked, String hash);

    /** Dooms the user and forgets who they were, unless they belong to an org other than this command's. */
    Uni<?> erase(Transaction tx, UUID userId);

    /** For a login that is no user's. */
    Uni<String> hash(String passcode);

    /** It costs the same with no hash to match. */
    Uni<Boolean> matches(String passcode, @Nullable String hash);
}
