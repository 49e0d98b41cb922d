package io.shelfwire.core.access;

import io.shelfwire.core.Settings;
import io.shelfwire.core.Side;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.container.ResourceInfo;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jspecify.annotations.Nullable;

/**
 * Stands before every route and checks, in this order: the credential (401), the association with the org (404), the
 * org's status and the caller's roles (403), and only then what the call says about itself (400).
 */
@ApplicationScoped // a proxy, because filters are made before the settings can be read
class Gate {

    private final Settings settings;
    private final Directory directory;
    private final AccessCache cache;
    private final RateLimit rateLimit;

    Gate(Settings settings, Directory directory, AccessCache cache) {
        this.settings = settings;
        this.directory = directory;
        this.cache = cache;
        this.rateLimit = new RateLimit(settings.callsPerSecond(), Duration.ofSeconds(1));
    }

    @ServerRequestFilter
    Uni<Void> check(ResourceInfo route) {
        Side side = Side.serving(route.getResourceClass());
        Access access = route.getResourceMethod().getAnnotation(Access.class);
        if (access == null || !settings.plays(side)) {
            throw new Refusal(Problem.NOT_FOUND, "This server does not serve that route.");
        }
        Call call = Call.current();
        return admit(call, access.value(), side == Side.COMMAND && !access.evenIfReadOnly())
                .invoke(call::admit)
                .invoke(call::requireWellFormed)
                .chain(caller -> new Claims(call).check(caller, directory.in(caller.orgGuid())))
                .invoke(call::admit)
                .replaceWithVoid();
    }

    private Uni<Caller> admit(Call call, Permission permission, boolean writes) {
        return switch (permission.audience()) {
            case ANYONE -> Uni.createFrom().item(anonymous(call));
            case PRINCIPAL -> authenticate(call).map(Principal::withoutOrg);
            case OPERATOR -> Uni.createFrom().item(operator(call));
            case USER -> authenticate(call).invoke(Principal::requirePerson).map(Principal::withoutOrg);
            case MEMBER, ASSOCIATE, ORG, FACILITY ->
                authenticate(call).chain(principal -> standing(call, principal, permission)
                        .map(standing -> Admission.decide(principal, standing, permission, writes)));
        };
    }

    /** USM's session routes check the session in their body themselves, but it has the same allowance there. */
    private Caller anonymous(Call call) {
        call.bodyText("session_guid")
                .ifPresent(secret -> rateLimit.take(Credential.session(secret).fingerprint(), call));
        return Caller.ANONYMOUS;
    }

    private Caller operator(Call call) {
        if (!Secrets.same(call.header("authorization").orElse(""), "Bearer " + settings.operatorToken())) {
            throw new Refusal(Problem.INVALID_OPERATOR_TOKEN, "Send the operator token as a bearer token.");
        }
        return Caller.OPERATOR;
    }

    private Uni<Principal> authenticate(Call call) {
        Credential credential = Credential.of(call);
        return cache.get(credential, Principal.class, () -> directory.holderOf(credential))
                .invoke(() -> rateLimit.take(credential.fingerprint(), call));
    }

    private Uni<Standing> standing(Call call, Principal principal, Permission permission) {
        record Question(UUID principal, Where org, @Nullable UUID facility) {}
        Question question = new Question(principal.id(), OrgNaming.of(call), facilityOf(call, permission));
        return cache.get(
                question, Standing.class, () -> directory.standing(principal, question.org(), question.facility()));
    }

    private static @Nullable UUID facilityOf(Call call, Permission permission) {
        boolean mayBeInBody = permission.audience() == Permission.Audience.FACILITY;
        return call.header("x-logical-guid")
                .or(() -> mayBeInBody ? call.bodyText("logical_guid") : Optional.empty())
                .map(Ids::parse)
                .orElse(null);
    }
}
