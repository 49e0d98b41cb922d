package io.shelfwire.core.ofm;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.access.Role;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.StatusMachine;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A user's place in an org. */
@Withers
public record Member(
        UUID orgGuid,
        UUID userGuid,
        State state,
        @JsonUnwrapped Grant grant) implements Identified, MemberBuilder.With {

    public static final Kind<Member> KIND = Kind.of(
            Service.OFM,
            "member",
            Member.class,
            Change.Created.class,
            Change.Updated.class,
            Change.StatusChanged.class);

    public enum State {
        ACTIVE,
        SUSPENDED,
        DOOMED;

        public static final StatusMachine<State> MACHINE =
                StatusMachine.of(Map.of(ACTIVE, Set.of(SUSPENDED, DOOMED), SUSPENDED, Set.of(ACTIVE, DOOMED)));
    }

    public static UUID id(UUID orgGuid, UUID userGuid) {
        return Ids.derived("member", orgGuid, userGuid);
    }

    @Override
    public UUID id() {
        return id(orgGuid, userGuid);
    }

    /** The org-wide roles, or nothing outside the membership's dates. An owner has no such dates. */
    public Optional<Set<Role>> rolesAt(Instant now, @Nullable Owner ownership) {
        Set<Role> roles = grant.roles();
        if (ownership != null && ownership.inForce()) {
            roles.add(Role.OWNER);
        }
        return roles.contains(Role.OWNER) || grant.inEffect(now) ? Optional.of(roles) : Optional.empty();
    }
}
