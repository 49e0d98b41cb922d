package io.shelfwire.core.access;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ofm.LogicalFacility;
import io.shelfwire.core.ofm.Org;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a principal is to an org at one moment.
 *
 * @param inForce false outside the dates of a membership
 * @param roles those held throughout the org
 * @param logicalGuid the facility that was asked about
 * @param facility that facility, if the org has it
 * @param facilityRoles those held at that facility; absent without an assignment to it
 */
public record Standing(
        Org org,
        boolean inForce,
        Set<Role> roles,
        @Nullable UUID logicalGuid,
        @Nullable LogicalFacility facility,
        @Nullable Set<Role> facilityRoles) {

    public boolean isOwner() {
        return roles.contains(Role.OWNER);
    }

    public boolean mayUseFacility() {
        return facility != null && (isOwner() || facilityRoles != null);
    }

    /** The facility, provided that the org has it and the principal may use it. */
    LogicalFacility requireFacility(String field) {
        if (facility == null) {
            throw Refusal.notFound(field);
        }
        if (!mayUseFacility()) {
            throw new Refusal(Problem.FORBIDDEN_FACILITY, "You are not assigned to this facility.");
        }
        return facility;
    }

    /** The roles that count at the facility. */
    public List<Role> rolesAtFacility() {
        Set<Role> all = new TreeSet<>(roles);
        all.addAll(requireNonNullElse(facilityRoles, Set.of()));
        return List.copyOf(all);
    }
}
