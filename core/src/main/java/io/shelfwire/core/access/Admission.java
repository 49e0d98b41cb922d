package io.shelfwire.core.access;

import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.RequestContext;
import io.shelfwire.core.ofm.LogicalFacility;
import io.shelfwire.core.store.Lifecycle;
import java.util.List;
import java.util.TreeSet;

/** Decides whether a principal's standing in an org meets a route's permission. */
final class Admission {

    private Admission() {}

    static Caller decide(Principal principal, Standing standing, Permission permission, boolean writes) {
        standing.org().requireAccessible();
        if (writes) {
            standing.org().requireWritable();
        }
        // A role held at one facility opens nothing org-wide, except the catalog for those who scan it.
        List<Role> roles =
                permission.audience() == Permission.Audience.FACILITY || permission == Permission.READ_CATALOG
                        ? standing.rolesAtFacility()
                        : List.copyOf(new TreeSet<>(standing.roles()));
        if (principal.serviceAccount() != null
                && (permission == Permission.READ_ORG || permission == Permission.INSPECT_ORG)) {
            Permission.READ_ORG.require(roles);
        }
        switch (permission.audience()) {
            case ASSOCIATE -> {
                if (!standing.inForce()) {
                    throw new Refusal(Problem.FORBIDDEN_ROLE, "Your membership has ended, or has yet to begin.");
                }
            }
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
        if (permission == Permission.PRIMARY_OWNER) {
            standing.org().requirePrimaryOwner(principal.id());
        }
        LogicalFacility facility = standing.mayUseFacility() ? standing.facility() : null;
        RequestContext context =
                principal.context().withRoles(roles).withLogicalGuid(facility == null ? null : facility.id());
        return new Caller(context, principal.id(), null).in(standing.org());
    }

    private static void requireFacility(Standing standing, boolean writes) {
        LogicalFacility facility = standing.requireFacility("x-logical-guid");
        if (writes && facility.status() != Lifecycle.ACTIVE) {
            throw new Refusal(Problem.INVALID_STATE, "The facility is not active.");
        }
    }
}
