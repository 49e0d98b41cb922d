package io.shelfwire.core.access;

import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.RequestContext;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.ofm.LogicalFacility;
import io.shelfwire.core.ofm.Org;
import io.shelfwire.core.store.Lifecycle;
import java.util.List;
import java.util.TreeSet;

/** Decides whether a principal's standing in an org meets a route's permission. */
final class Admission {

    private Admission() {}

    static Caller decide(Principal principal, Standing standing, Permission permission, boolean writes) {
        requireOpen(standing.org(), writes);
        // A role held at one facility opens nothing org-wide, except the catalog for those who scan it.
        List<Role> roles =
                permission.audience() == Permission.Audience.FACILITY || permission == Permission.READ_CATALOG
                        ? standing.rolesAtFacility()
                        : List.copyOf(new TreeSet<>(standing.roles()));
        switch (permission.audience()) {
            case MEMBER -> principal.requirePerson();
            case FACILITY -> {
                if (standing.logicalGuid() != null) {
                    requireFacility(standing, writes);
                }
                permission.require(roles);
                Refusal.required(standing.logicalGuid(), "x-logical-guid");
            }
            default -> permission.require(roles);
        }
        LogicalFacility facility = standing.mayUseFacility() ? standing.facility() : null;
        RequestContext context =
                principal.context().withRoles(roles).withLogicalGuid(facility == null ? null : facility.id());
        return new Caller(context, principal.id(), null).in(standing.org());
    }

    private static void requireOpen(Org org, boolean writes) {
        if (org.status() == Org.Status.FROZEN || org.status() == Org.Status.DOOMED) {
            throw new Refusal(Problem.ORG_ACCESS_BLOCKED, "The org is " + Json.word(org.status()) + ".");
        }
        if (writes) {
            org.requireWritable();
        }
    }

    private static void requireFacility(Standing standing, boolean writes) {
        LogicalFacility facility = standing.facility();
        if (facility == null) {
            throw Refusal.notFound("x-logical-guid");
        }
        if (!standing.mayUseFacility()) {
            throw new Refusal(Problem.FORBIDDEN_FACILITY, "You are not assigned to this facility.");
        }
        if (writes && facility.status() != Lifecycle.ACTIVE) {
            throw new Refusal(Problem.INVALID_STATE, "The facility is not active.");
        }
    }
}
