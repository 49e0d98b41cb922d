package io.shelfwire.command.uas;

import io.shelfwire.core.store.Stored;
import io.shelfwire.core.uas.User;
import io.smallrye.mutiny.Uni;

/** What other services may ask of UAS. */
public interface PasscodeCheck {

    /** The user with this email and passcode. An unknown email and a wrong passcode look and cost the same. */
    Uni<Stored<User>> authenticate(String email, String passcode);
}
