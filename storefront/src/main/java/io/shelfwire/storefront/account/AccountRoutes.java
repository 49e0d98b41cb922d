package io.shelfwire.storefront.account;

import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.sfm.Account;
import io.shelfwire.core.sfm.AgentKey;
import io.shelfwire.core.sfm.Referral;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.uas.EmailAddress;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class AccountRoutes {
    public record DeleteAccount(String confirmEmail) {}

    public record CreateAgentKey(
            @Size(max = 100) @Nullable String label,
            @Nullable List<AgentKey.Scope> scopes) {}

    public record RevokeAgentKey(UUID keyId) {}

    private final Commands commands;
    private final Erasure erasure;

    AccountRoutes(Commands commands, Erasure erasure) {
        this.commands = commands;
        this.erasure = erasure;
    }

    @POST
    @Path("/sfm/terms/accept")
    @Access(Permission.PRIMARY_OWNER)
    @Operation(summary = "Accept the terms, which publishing takes")
    public Uni<Envelope<Stored<Account>>> acceptTerms() {
        return commands.run(tx -> Accounts.lock(tx).map(account -> accept(tx, account)));
    }

    @POST
    @Path("/sfm/account/delete")
    @Access(value = Permission.PRIMARY_OWNER, evenIfReadOnly = true)
    @Operation(summary = "Delete the account with its shops and its personal data, for good")
    public Uni<Envelope<Stored<Account>>> delete(DeleteAccount request) {
        return commands.run(tx -> Accounts.lock(tx).chain(account -> {
            if (!EmailAddress.canonical(request.confirmEmail())
                    .equals(account.state().holder().email())) {
                throw Refusal.invalid("confirm_email", "must be the account's email address");
            }
            return erasure.erase(tx, account, Referral.Ending.USER_CLICKED_CANCEL);
        }));
    }

    @POST
    @Path("/sfm/key/create")
    @Access(Permission.OWNER)
    @Operation(summary = "Create a user key to /v1; the key is shown once")
    public Uni<Envelope<Keys.IssuedKey>> createKey(CreateAgentKey request) {
        List<AgentKey.Scope> scopes = Keys.among(request.scopes(), AgentKey.Scope.USER);
        return commands.run(
                tx -> Accounts.lock(tx).chain(account -> Keys.forUser(tx, account.state(), scopes, request.label())));
    }

    @POST
    @Path("/sfm/key/revoke")
    @Access(value = Permission.OWNER, evenIfReadOnly = true)
    @Operation(summary = "Revoke one of the account's keys to /v1")
    public Uni<Envelope<Stored<AgentKey>>> revokeKey(RevokeAgentKey request) {
        return commands.run(tx -> Accounts.lock(tx)
                .chain(() -> tx.lock(AgentKey.KIND, request.keyId(), "key_id"))
                .map(key -> tx.update(key, Keys.revoked(key.state()))));
    }

    static Stored<Account> accept(Transaction tx, Stored<Account> locked) {
        return locked.state().tosAcceptedAt() != null
                ? locked
                : tx.update(locked, AccountRules.acceptTerms(locked.state(), tx.now()));
    }
}
