package io.shelfwire.core.ofm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.StatusMachine;
import io.shelfwire.core.store.Where;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An operator's leave to create one org. */
@Withers
public record Invitation(
        UUID invitationGuid,
        String code,
        Status status,
        Instant expiresAtUtc,
        @Nullable String caption,
        @Nullable String referralCode,
        @Nullable Object schedule,
        @Nullable UsedBy usedBy)
        implements Identified, InvitationBuilder.With {

    public static final Kind<Invitation> KIND = Kind.of(
                    Service.OFM,
                    "invitation",
                    Invitation.class,
                    Change.Created.class,
                    Change.StatusChanged.class,
                    Accepted.class)
            .withoutOrg();

    public enum Status {
        PENDING,
        ACCEPTED,
        REJECTED,
        DOOMED;

        public static final StatusMachine<Status> MACHINE =
                StatusMachine.of(Map.of(PENDING, Set.of(ACCEPTED, REJECTED, DOOMED), REJECTED, Set.of(DOOMED)));
    }

    public record UsedBy(UUID orgGuid, UUID userGuid) {}

    public record Accepted(UUID orgGuid) implements Change {}

    @Override
    public UUID id() {
        return invitationGuid;
    }

    /** The invitation that a caller's code is for. */
    public static Where byCode(String given) {
        String code = Code.canonical(given);
        if (!code.matches("[A-Z0-9]{3}-[A-Z0-9]{3}-[A-Z0-9]{4}")) {
            throw Refusal.about(Problem.INVALID_CODE, "code", "must look like XXX-XXX-XXXX");
        }
        return Where.of("code = ?", code);
    }
}
