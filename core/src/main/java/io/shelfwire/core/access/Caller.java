package io.shelfwire.core.access;

import static java.util.Objects.requireNonNull;

import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.RequestContext;
import io.shelfwire.core.ofm.Org;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import java.util.Collection;
import java.util.Collections;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A caller who has passed the route's access rule.
 *
 * @param principal the user or service account, if there is one
 * @param org the org, on routes that work in one
 */
public record Caller(
        RequestContext context,
        @Nullable UUID principal,
        @Nullable Org org) {

    private static final Set<Role> COST_ROLES =
            Set.of(Role.OWNER, Role.COST_VIEW, Role.ICS_COST_ADMIN, Role.FINANCE_AUDIT);

    public static final Caller ANONYMOUS =
            new Caller(RequestContext.of("anonymous", RequestContext.Source.SYSTEM, null), null, null);
    public static final Caller OPERATOR =
            new Caller(RequestContext.of("operator", RequestContext.Source.OPERATOR, null), null, null);

    /** A person who has proved who they are by other means than the gate, outside any org. */
    public static Caller person(UUID userId, Credential session) {
        return new Caller(
                RequestContext.of("user_guid:" + userId, session.source(), session.fingerprint()), userId, null);
    }

    /** Whoever holds this credential, before anything is known about it. Its idempotency keys are nobody else's. */
    public static Caller bearer(Credential credential) {
        return new Caller(
                RequestContext.of("bearer:" + credential.fingerprint(), credential.source(), credential.fingerprint()),
                null,
                null);
    }

    /** The platform itself, doing one of its own jobs. */
    public static Caller system(String job) {
        return new Caller(RequestContext.of("system:" + job, RequestContext.Source.SYSTEM, null), null, null);
    }

    public UUID orgGuid() {
        return org == null ? Stored.NO_ORG : org.id();
    }

    /** The org, on a route whose audience has one. */
    public Org requiredOrg() {
        return requireNonNull(org, "this route's audience has no org");
    }

    /** The user or service account, on a route whose audience has one. */
    public UUID requiredPrincipal() {
        return requireNonNull(principal, "this route's audience has no principal");
    }

    /** The facility, on a route whose audience has one. */
    public UUID facility() {
        return requireNonNull(context.logicalGuid(), "this route's audience has no facility");
    }

    /** The records of that facility. */
    public Where here() {
        return Where.of("logical_guid = ?", facility());
    }

    /** The record of this id, if it is at that facility. */
    public Where here(UUID id) {
        return Where.id(id).and(here());
    }

    public boolean isOwner() {
        return context.roles().contains(Role.OWNER);
    }

    public boolean seesCost() {
        return !Collections.disjoint(context.roles(), COST_ROLES);
    }

    /** Nobody grants a role that they do not hold. */
    public void requireMayGrant(Collection<Role> roles, String field) {
        if (!isOwner() && !context.roles().containsAll(roles)) {
            throw Refusal.about(Problem.FORBIDDEN_ROLE, field, "would grant a role that you do not hold");
        }
    }

    public Caller in(Org entered) {
        return new Caller(context.in(entered), principal, entered);
    }

    Caller with(RequestContext refined) {
        return new Caller(refined, principal, org);
    }
}
