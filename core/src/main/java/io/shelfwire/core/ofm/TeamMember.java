package io.shelfwire.core.ofm;

import io.shelfwire.core.Service;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import java.util.UUID;

/** A member's place in a team. */
public record TeamMember(
        UUID teamGuid, UUID userGuid, @Internal boolean removed) implements Identified {

    public static final Kind<TeamMember> KIND =
            Kind.of(Service.OFM, "team-member", TeamMember.class, Added.class, Change.Removed.class);

    public record Added() implements Change {}

    @Override
    public UUID id() {
        return Ids.derived("team member", teamGuid, userGuid);
    }
}
