package io.shelfwire.command.usm.key;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Credential;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.access.Role;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Revised;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.usm.ApiKey;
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
public class ApiKeyRoutes {

    public record CreateServiceAccount(
            @Nullable String caption,
            @Size(max = 64) @Nullable List<Role> roles) {}

    public record CreateApiKey(
            UUID serviceAccountGuid, @Nullable String caption) {}

    public record RevokeApiKey(UUID apiKeyId) {}

    /** {@code apiKey} is the secret to send as {@code x-api-key}. It is shown only here. */
    public record NewApiKey(String apiKey, @JsonUnwrapped Stored<ApiKey> key) implements Revised {
        @Override
        public Revision revision() {
            return key.revision();
        }
    }

    private final Commands commands;

    ApiKeyRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/usm/service_account/create")
    @Access(Permission.MANAGE_SERVICE_ACCOUNTS)
    @Operation(summary = "Create a service account with roles")
    public Uni<Envelope<Stored<ServiceAccount>>> createAccount(CreateServiceAccount request) {
        List<Role> roles = List.copyOf(new TreeSet<>(requireNonNullElse(request.roles(), List.of())));
        return commands.decide(tx -> {
            tx.caller().requireMayGrant(roles, "roles");
            ServiceAccount account =
                    new ServiceAccount(Ids.next(), tx.caller().orgGuid(), request.caption(), roles, Validity.ACTIVE);
            return tx.insert(ServiceAccount.KIND, Decision.created(account));
        });
    }

    @POST
    @Path("/usm/api_key/create")
    @Access(Permission.MANAGE_SERVICE_ACCOUNTS)
    @Operation(summary = "Create an API key for a service account, shown once")
    public Uni<Envelope<NewApiKey>> createKey(CreateApiKey request) {
        String secret = "swk_" + Secrets.token();
        String fingerprint = Credential.apiKey(secret).fingerprint();
        return commands.run(tx -> tx.share(ServiceAccount.KIND, request.serviceAccountGuid(), "service_account_guid")
                .map(account -> {
                    // Whoever holds the key holds the account's roles.
                    tx.caller().requireMayGrant(account.roles(), "service_account_guid");
                    ApiKey key = new ApiKey(Ids.next(), account.id(), fingerprint, request.caption(), Validity.ACTIVE);
                    return new NewApiKey(secret, tx.insert(ApiKey.KIND, Decision.created(key)));
                }));
    }

    @POST
    @Path("/usm/api_key/revoke")
    @Access(value = Permission.MANAGE_SERVICE_ACCOUNTS, evenIfReadOnly = true)
    @Operation(summary = "Revoke an API key; doing so again changes nothing")
    public Uni<Envelope<Stored<ApiKey>>> revokeKey(RevokeApiKey request) {
        return commands.run(tx -> tx.lock(ApiKey.KIND, request.apiKeyId(), "api_key_id")
                .map(key -> key.state().status() == Validity.DOOMED
                        ? key
                        : tx.update(
                                key,
                                Decision.of(
                                        key.state()
                                                .withStatus(Validity.MACHINE.move(
                                                        key.state().status(), Validity.DOOMED)),
                                        new ApiKey.Revoked()))));
    }
}
