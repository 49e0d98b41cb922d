package io.shelfwire.core.ofm;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.access.Caller;
import io.shelfwire.core.access.Role;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lookup;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Lets a member or a service account work at a facility, with any further roles that it holds only there. */
@Withers
public record Assignment(
        UUID orgGuid,
        @Nullable UUID userGuid,
        @Nullable UUID serviceAccountGuid,
        UUID logicalGuid,
        Member.State state,
        @JsonUnwrapped Grant grant,
        @Internal boolean removed)
        implements Identified, AssignmentBuilder.With {

    public static final Kind<Assignment> KIND = Kind.of(
            Service.OFM,
            "assignment",
            Assignment.class,
            Change.Created.class,
            Change.Removed.class,
            Change.Updated.class);

    public static UUID id(UUID principal, UUID logicalGuid) {
        return Ids.derived("assignment", principal, logicalGuid);
    }

    @Override
    public UUID id() {
        return id(userGuid != null ? userGuid : requireNonNull(serviceAccountGuid), logicalGuid);
    }

    /** The roles at the facility, or nothing while the assignment is not in force. */
    public Optional<Set<Role>> rolesAt(Instant now) {
        return !removed && state == Member.State.ACTIVE && grant.inEffect(now)
                ? Optional.of(grant.roles())
                : Optional.empty();
    }

    public static Where of(UUID principal) {
        return Where.of("principal = ? and not removed", principal);
    }

    /** Refuses a caller who could not have granted all that the principal holds at facilities. */
    public static Uni<?> requireHeldBy(Caller caller, Lookup org, UUID principal, String field) {
        return org.list(KIND, of(principal), Integer.MAX_VALUE)
                .invoke(held ->
                        held.forEach(assignment -> assignment.state().grant().requireHeldBy(caller, field)));
    }
}
