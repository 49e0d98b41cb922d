package io.shelfwire.core.uas;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.StatusMachine;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** A person who can log in. Users belong to no org. */
@Withers
public record User(
        UUID userId,
        String accountRef,
        Status status,
        String caption,
        List<EmailAddress> emails,
        @Internal String passcodeHash,
        @Internal Instant sessionsEndedAt)
        implements Identified, UserBuilder.With {

    public static final Kind<User> KIND = Kind.of(
                    Service.UAS,
                    "user",
                    User.class,
                    Change.Created.class,
                    Change.StatusChanged.class,
                    EmailTokenIssued.class,
                    EmailVerified.class)
            .withoutOrg();

    public enum Status {
        UNVERIFIED,
        VERIFIED,
        SUSPENDED,
        DOOMED;

        public static final StatusMachine<Status> MACHINE = StatusMachine.of(Map.of(
                UNVERIFIED, Set.of(VERIFIED, DOOMED),
                VERIFIED, Set.of(SUSPENDED, DOOMED),
                SUSPENDED, Set.of(VERIFIED, DOOMED)));
    }

    public record EmailTokenIssued() implements Change {}

    public record EmailVerified() implements Change {}

    @Override
    public UUID id() {
        return userId;
    }

    public Optional<EmailAddress> email(String address) {
        return emails.stream().filter(email -> email.email().equals(address)).findFirst();
    }

    /** A suspension ends every session for good, even if it is lifted later. */
    public boolean honoursSessionFrom(Instant began) {
        return status == Status.VERIFIED && began.isAfter(sessionsEndedAt);
    }
}
