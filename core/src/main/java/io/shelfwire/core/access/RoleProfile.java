package io.shelfwire.core.access;

import static io.shelfwire.core.access.Role.ICS_ADJUST;
import static io.shelfwire.core.access.Role.ICS_COUNT;
import static io.shelfwire.core.access.Role.ICS_OPERATOR;
import static io.shelfwire.core.access.Role.ICS_PLANNER;
import static io.shelfwire.core.access.Role.ICS_TRANSFER_APPROVE;
import static io.shelfwire.core.access.Role.ICS_VIEW;
import static io.shelfwire.core.access.Role.PCM_BUYER;
import static io.shelfwire.core.access.Role.PCM_VIEW;
import static io.shelfwire.core.access.Role.PVM_VIEW;

import java.util.Set;

/** The roles that go with a job. */
@SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable
public enum RoleProfile {
    INVENTORY_CLERK(ICS_VIEW, ICS_OPERATOR, PVM_VIEW),
    WAREHOUSE_STAFF(ICS_VIEW, ICS_OPERATOR, ICS_COUNT),
    WAREHOUSE_MANAGER(
            ICS_VIEW, ICS_OPERATOR, ICS_PLANNER, ICS_ADJUST, ICS_COUNT, ICS_TRANSFER_APPROVE, PCM_VIEW, PCM_BUYER),
    STORE_MANAGER(ICS_VIEW, ICS_OPERATOR, PCM_VIEW),
    BUYER(PVM_VIEW, PCM_VIEW, PCM_BUYER, ICS_VIEW);

    private final Set<Role> roles;

    RoleProfile(Role... roles) {
        this.roles = Set.of(roles);
    }

    public Set<Role> roles() {
        return roles;
    }
}
