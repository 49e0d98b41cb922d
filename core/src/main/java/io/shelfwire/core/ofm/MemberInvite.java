package io.shelfwire.core.ofm;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.StatusMachine;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An offer of membership to one user. Its code is shown once, and only a hash of it is stored. */
@Withers
public record MemberInvite(
        UUID inviteGuid,
        UUID inviteeUserGuid,
        Status status,
        Instant expiresAtUtc,
        @Nullable String caption,
        @JsonUnwrapped Grant grant,
        @Internal String codeHash)
        implements Identified, MemberInviteBuilder.With {

    public static final Kind<MemberInvite> KIND = Kind.of(
            Service.OFM,
            "member-invite",
            MemberInvite.class,
            Change.Created.class,
            Change.StatusChanged.class,
            Accepted.class);

    public enum Status {
        ACTIVE,
        ACCEPTED,
        DOOMED;

        public static final StatusMachine<Status> MACHINE = StatusMachine.of(Map.of(ACTIVE, Set.of(ACCEPTED, DOOMED)));
    }

    public record Accepted() implements Change {}

    @Override
    public UUID id() {
        return inviteGuid;
    }
}
