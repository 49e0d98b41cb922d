package io.shelfwire.command.usm.key;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.access.Role;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.usm.ServiceAccount;
import io.shelfwire.core.usm.Validity;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.TreeSet;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class ServiceAccountRoutes {

    public record CreateServiceAccount(
            @Nullable String caption,
            @Size(max = 64) @Nullable List<Role> roles) {}

    public record SetServiceAccountStatus(UUID serviceAccountGuid, Validity status) {}

    private final Commands commands;

    ServiceAccountRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/usm/service_account/create")
    @Access(Permission.MANAGE_SERVICE_ACCOUNTS)
    @Operation(summary = "Create a service account with roles")
    public Uni<Envelope<Stored<ServiceAccount>>> create(CreateServiceAccount request) {
        List<Role> roles = List.copyOf(new TreeSet<>(requireNonNullElse(request.roles(), List.of())));
        return commands.decide(tx -> {
            tx.caller().requireMayGrant(roles, "roles");
            ServiceAccount account =
                    new ServiceAccount(Ids.next(), tx.caller().orgGuid(), request.caption(), roles, Validity.ACTIVE);
            return tx.insert(ServiceAccount.KIND, Decision.created(account));
        });
    }

    @POST
    @Path("/usm/service_account/status")
    @Access(value = Permission.MANAGE_SERVICE_ACCOUNTS, evenIfReadOnly = true)
    @Operation(summary = "Doom a service account, and revoke its keys; doing so again changes nothing")
    public Uni<Envelope<Stored<ServiceAccount>>> setStatus(SetServiceAccountStatus request) {
        return commands.run(tx -> Keys.takeTurn(tx)
                .chain(() -> tx.lock(ServiceAccount.KIND, request.serviceAccountGuid(), "service_account_guid"))
                .chain(account -> {
                    Validity before = account.state().status();
                    if (before == request.status()) {
                        return Uni.createFrom().item(account);
                    }
                    Decision<ServiceAccount> doomed =
                            Decision.moved(Validity.MACHINE, before, request.status(), account.state()::withStatus);
                    return Keys.revokeAll(tx, Keys.of(account.id())).map(count -> tx.update(account, doomed));
                }));
    }
}
