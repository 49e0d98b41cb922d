package io.shelfwire.core.access;

import static java.util.Objects.requireNonNull;

import io.quarkus.reactive.datasource.ReactiveDataSource;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.RequestContext;
import io.shelfwire.core.ofm.Assignment;
import io.shelfwire.core.ofm.LogicalFacility;
import io.shelfwire.core.ofm.Member;
import io.shelfwire.core.ofm.Org;
import io.shelfwire.core.ofm.Owner;
import io.shelfwire.core.store.Lookup;
import io.shelfwire.core.store.Pools;
import io.shelfwire.core.store.ReadOnlyLookup;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.usm.ApiKey;
import io.shelfwire.core.usm.KeyPolicy;
import io.shelfwire.core.usm.ServiceAccount;
import io.shelfwire.core.usm.Session;
import io.shelfwire.core.usm.Validity;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Finds out from current state who holds a credential, and what they are to an org. */
@Singleton
public final class Directory {

    private final Pool pool;
    private final Clock clock;
    private final SessionTouches touches;

    Directory(@ReactiveDataSource(Pools.READER) Pool pool, Clock clock, SessionTouches touches) {
        this.pool = pool;
        this.clock = clock;
        this.touches = touches;
    }

    Uni<Principal> holderOf(Credential credential) {
        return credential.source() == RequestContext.Source.SESSION ? person(credential) : serviceAccount(credential);
    }

    /** A 404 whether the org does not exist or the principal has nothing to do with it. */
    Uni<Standing> standing(Principal principal, Where named, @Nullable UUID logicalGuid) {
        return in(Stored.NO_ORG)
                .findInAnyOrg(Org.KIND, named)
                .map(found -> found.orElseThrow(Directory::noSuchOrg).state())
                .chain(org -> standing(org, principal.id(), principal.serviceAccount(), logicalGuid));
    }

    public Uni<Standing> standingOf(Caller caller, @Nullable UUID logicalGuid) {
        UUID principal = caller.requiredPrincipal();
        return in(caller.orgGuid())
                .find(ServiceAccount.KIND, principal)
                .chain(account -> standing(
                        caller.requiredOrg(),
                        principal,
                        account.map(Stored::state).orElse(null),
                        logicalGuid));
    }

    /**
     * An earlier caller as they stand now, for work that goes on after their call; or the refusal that a command of theirs would
     * get. A key must still be valid, but a session may have ended.
     */
    public Uni<Caller> readmit(UUID principal, RequestContext context, Permission permission) {
        String key = context.apiKeyFingerprint();
        Uni<Principal> holder = key == null
                ? Uni.createFrom().item(new Principal(principal, context, null))
                : serviceAccount(new Credential(RequestContext.Source.API_KEY, key))
                        .map(found -> new Principal(principal, context, found.serviceAccount()));
        return holder.chain(known -> standing(known, Where.id(requireNonNull(context.orgGuid())), context.logicalGuid())
                .map(standing -> Admission.decide(known, standing, permission, true)));
    }

    /** Refuses all but owners and those assigned to the facility. What belongs to no facility is for owners alone. */
    public Uni<?> requireAccess(Caller caller, @Nullable UUID logicalGuid) {
        if (logicalGuid == null) {
            return Uni.createFrom()
                    .voidItem()
                    .invoke(() -> Permission.OWNER.require(caller.context().roles()));
        }
        return standingOf(caller, logicalGuid).invoke(standing -> standing.requireFacility("logical_guid"));
    }

    private Uni<Standing> standing(
            Org org, UUID principal, @Nullable ServiceAccount account, @Nullable UUID logicalGuid) {
        Lookup records = in(org.id());
        return roles(org, principal, account).chain(held -> {
            Set<Role> roles = held.orElse(Set.of());
            if (logicalGuid == null) {
                return Uni.createFrom().item(new Standing(org, held.isPresent(), roles, null, null, null));
            }
            return records.find(LogicalFacility.KIND, logicalGuid)
                    .chain(facility -> records.find(Assignment.KIND, Assignment.id(principal, logicalGuid))
                            .map(assignment -> assignment
                                    .filter(any -> held.isPresent())
                                    .flatMap(own -> own.state().rolesAt(clock.instant())))
                            .map(local -> new Standing(
                                    org,
                                    held.isPresent(),
                                    roles,
                                    logicalGuid,
                                    facility.map(Stored::state).orElse(null),
                                    local.orElse(null))));
        });
    }

    Lookup in(UUID orgGuid) {
        return new ReadOnlyLookup(pool, orgGuid);
    }

    private Uni<Principal> person(Credential credential) {
        Lookup records = in(Stored.NO_ORG);
        return records.find(Session.KIND, Where.of("fingerprint = ?", credential.fingerprint()))
                .map(found -> found.filter(session -> Session.isLive(session, clock.instant()))
                        .orElseThrow(Directory::badSession))
                .call(touches::slide)
                .map(session -> principal("user_guid:", session.state().userId(), credential, null));
    }

    private Uni<Principal> serviceAccount(Credential credential) {
        return in(Stored.NO_ORG)
                .findInAnyOrg(ApiKey.KIND, Where.of("fingerprint = ? and status = 'active'", credential.fingerprint()))
                .map(found -> found.orElseThrow(Directory::badKey))
                .call(this::requireYoungEnough)
                .chain(key ->
                        in(key.orgGuid()).find(ServiceAccount.KIND, key.state().serviceAccountGuid()))
                .map(found -> found.map(Stored::state)
                        .filter(account -> account.status() == Validity.ACTIVE)
                        .orElseThrow(Directory::badKey))
                .map(account -> principal("service_account_guid:", account.id(), credential, account));
    }

    private Uni<?> requireYoungEnough(Stored<ApiKey> key) {
        return in(key.orgGuid())
                .find(KeyPolicy.KIND, KeyPolicy.id(key.orgGuid()))
                .invoke(policy -> {
                    if (policy.isPresent() && policy.get().state().hasExpired(key.createdAt(), clock.instant())) {
                        throw new Refusal(Problem.INVALID_API_KEY, "The API key is older than the org allows.")
                                .with("reason", "expired");
                    }
                });
    }

    /** Nothing while a membership is not in force, and then its assignments are not either. */
    private Uni<Optional<Set<Role>>> roles(Org org, UUID principal, @Nullable ServiceAccount account) {
        if (account != null) {
            if (!account.orgGuid().equals(org.id())) {
                throw noSuchOrg();
            }
            return Uni.createFrom().item(Optional.of(Set.copyOf(account.roles())));
        }
        Lookup records = in(org.id());
        return records.find(Member.KIND, Member.id(org.id(), principal))
                .map(found -> found.map(Stored::state)
                        .filter(member -> member.state() == Member.State.ACTIVE)
                        .orElseThrow(Directory::noSuchOrg))
                .chain(member -> records.find(Owner.KIND, Owner.id(org.id(), principal))
                        .map(owner -> member.rolesAt(
                                clock.instant(), owner.map(Stored::state).orElse(null))));
    }

    private static Principal principal(String type, UUID id, Credential credential, @Nullable ServiceAccount account) {
        return new Principal(id, RequestContext.of(type + id, credential.source(), credential.fingerprint()), account);
    }

    private static Refusal badSession() {
        return new Refusal(Problem.UNAUTHORIZED, "The session is unknown, closed or expired.");
    }

    private static Refusal badKey() {
        return new Refusal(Problem.INVALID_API_KEY, "The API key is unknown or revoked.");
    }

    private static Refusal noSuchOrg() {
        return new Refusal(Problem.NOT_FOUND, "No such org, or you do not belong to it.");
    }
}
