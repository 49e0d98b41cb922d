package io.shelfwire.command.usm.key;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Credential;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ofm.Assignment;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Revised;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.usm.ApiKey;
import io.shelfwire.core.usm.KeyPolicy;
import io.shelfwire.core.usm.ServiceAccount;
import io.shelfwire.core.usm.Validity;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Min;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class ApiKeyRoutes {

    public record CreateApiKey(
            UUID serviceAccountGuid, @Nullable String caption) {}

    public record RevokeApiKey(UUID apiKeyId) {}

    public record RevokeAccountKeys(UUID serviceAccountGuid) {}

    public record RevokeOrgKeys(@Nullable String reason) {}

    /** Null lets keys live for good. */
    public record SetKeyPolicy(@Min(1) @Nullable Integer apiKeyMaxAgeSeconds) {}

    /** {@code apiKey} is the secret to send as {@code x-api-key}. It is shown only here. */
    public record NewApiKey(String apiKey, @JsonUnwrapped Stored<ApiKey> key) implements Revised {
        @Override
        public Revision revision() {
            return key.revision();
        }
    }

    public record RevokedKeys(int revokedCount, Instant revokeBeforeUtc) {}

    private final Commands commands;

    ApiKeyRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/usm/api_key/create")
    @Access(Permission.MANAGE_SERVICE_ACCOUNTS)
    @Operation(summary = "Create an API key for a service account, shown once")
    public Uni<Envelope<NewApiKey>> create(CreateApiKey request) {
        String secret = "swk_" + Secrets.token();
        String fingerprint = Credential.apiKey(secret).fingerprint();
        return commands.run(tx -> Keys.takeTurn(tx)
                .chain(() -> Keys.requireCallerNotRevoked(tx))
                .chain(() ->
                        tx.requireRoom(ApiKey.KIND, Keys.ACTIVE, Keys.MAX_ACTIVE_PER_ORG, "active API keys in an org"))
                .chain(() -> tx.shareLiving(ServiceAccount.KIND, request.serviceAccountGuid(), "service_account_guid"))
                // Whoever holds the key holds the account's roles.
                .invoke(account -> tx.caller().requireMayGrant(account.roles(), "service_account_guid"))
                .call(account -> Assignment.requireHeldBy(tx.caller(), tx, account.id(), "service_account_guid"))
                .map(account -> {
                    ApiKey key = new ApiKey(Ids.next(), account.id(), fingerprint, request.caption(), Validity.ACTIVE);
                    return new NewApiKey(secret, tx.insert(ApiKey.KIND, Decision.created(key)));
                }));
    }

    @POST
    @Path("/usm/api_key/revoke")
    @Access(value = Permission.MANAGE_SERVICE_ACCOUNTS, evenIfReadOnly = true)
    @Operation(summary = "Revoke an API key; doing so again changes nothing")
    public Uni<Envelope<Stored<ApiKey>>> revoke(RevokeApiKey request) {
        return commands.run(
                tx -> tx.lock(ApiKey.KIND, request.apiKeyId(), "api_key_id").map(key -> Keys.revoke(tx, key)));
    }

    @POST
    @Path("/usm/api_key/revoke_all")
    @Access(value = Permission.MANAGE_SERVICE_ACCOUNTS, evenIfReadOnly = true)
    @Operation(summary = "Revoke every key of a service account")
    public Uni<Envelope<RevokedKeys>> revokeAccountKeys(RevokeAccountKeys request) {
        return commands.run(tx -> tx.get(ServiceAccount.KIND, request.serviceAccountGuid(), "service_account_guid")
                .chain(account -> revokeAll(tx, Keys.of(account.id()))));
    }

    @POST
    @Path("/usm/api_key/revoke_all_org")
    @Access(value = Permission.MANAGE_SERVICE_ACCOUNTS, evenIfReadOnly = true)
    @Operation(summary = "Revoke every key of the org")
    public Uni<Envelope<RevokedKeys>> revokeOrgKeys(RevokeOrgKeys request) {
        return commands.run(tx -> revokeAll(tx, Where.ANY));
    }

    @POST
    @Path("/usm/api_key/policy_set")
    @Access(Permission.MANAGE_SERVICE_ACCOUNTS)
    @Operation(summary = "Set or clear the age at which the org's keys stop working")
    public Uni<Envelope<Stored<KeyPolicy>>> setPolicy(SetKeyPolicy request) {
        Integer maxAge = Call.current().patch().required("api_key_max_age_seconds", request.apiKeyMaxAgeSeconds());
        return commands.run(tx -> {
            KeyPolicy policy = new KeyPolicy(tx.caller().orgGuid(), maxAge);
            return tx.lock(KeyPolicy.KIND, Where.id(policy.id()))
                    .map(before -> tx.save(KeyPolicy.KIND, before.orElse(null), Decision.updated(policy)));
        });
    }

    private static Uni<RevokedKeys> revokeAll(Transaction tx, Where which) {
        return Keys.takeTurn(tx).chain(() -> Keys.revokeAll(tx, which)).map(count -> new RevokedKeys(count, tx.now()));
    }
}
