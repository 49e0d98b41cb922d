package io.shelfwire.storefront.account;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.ipm.webhook.Subscribing;
import io.shelfwire.command.ofm.org.Founding;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ipm.Webhook;
import io.shelfwire.core.secret.Vault;
import io.shelfwire.core.sfm.Account;
import io.shelfwire.core.sfm.AgentKey;
import io.shelfwire.core.sfm.Plan;
import io.shelfwire.core.sfm.Referral;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.uas.User;
import io.shelfwire.storefront.Tag;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.Currency;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Each takes an id as {@code /v1} shows it, or as the rest of the platform does. */
@Path("/")
public class OperatorRoutes {
    private static final int DEVELOPER_RPD = 50;

    /** The owner can follow the key's webhook in the console. */
    public record CreateDeveloperKey(
            @Nullable String caption,
            @Nullable List<AgentKey.Scope> scopes,
            @Min(1) @Nullable Integer rpm,
            @Min(1) @Nullable Integer rpd,
            @Min(1) @Nullable Integer userRpm,
            @Nullable UUID ownerUserGuid) {}

    public record RevokeAnyKey(String keyId) {}

    public record SetPlan(
            String userId,
            Plan plan,
            @Min(1) @Max(5000) @Nullable Integer planQuantity) {}

    public record NameAccount(String userId) {}

    public record EndAccount(String userId, Referral.@Nullable Ending ending) {}

    private final Commands commands;
    private final Founding orgs;
    private final Subscribing webhooks;
    private final Erasure erasure;
    private final Vault vault;

    OperatorRoutes(Commands commands, Founding orgs, Subscribing webhooks, Erasure erasure, Vault vault) {
        this.commands = commands;
        this.orgs = orgs;
        this.webhooks = webhooks;
        this.erasure = erasure;
        this.vault = vault;
    }

    @POST
    @Path("/operator/storefront_developerkeycreate")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Create a developer key, with an org of its own; the key is shown once")
    public Uni<Envelope<Keys.IssuedKey>> createDeveloperKey(CreateDeveloperKey request) {
        List<AgentKey.Scope> scopes = Keys.among(request.scopes(), AgentKey.Scope.DEVELOPER);
        UUID owner = request.ownerUserGuid();
        return commands.run(tx -> (owner == null
                        ? Uni.createFrom().voidItem()
                        : tx.share(User.KIND, owner, "owner_user_guid").invoke(User::requireVerified))
                .invoke(() -> orgs.found(
                        tx, owner, requireNonNullElse(request.caption(), "Developer key"), Currency.getInstance("USD")))
                .chain(() -> orgs.verify(tx))
                .map(verified -> Keys.forDeveloper(
                        tx,
                        scopes,
                        requireNonNullElse(request.rpm(), Keys.RPM),
                        requireNonNullElse(request.rpd(), DEVELOPER_RPD),
                        requireNonNullElse(request.userRpm(), Keys.RPM),
                        vault)));
    }

    @POST
    @Path("/operator/storefront_keyrevoke")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Revoke a user key, or a developer key with its webhook; the accounts that it made stay")
    public Uni<Envelope<Stored<AgentKey>>> revokeKey(RevokeAnyKey request) {
        UUID id = Tag.KID.lenient(request.keyId());
        return commands.run(tx -> tx.findInAnyOrg(AgentKey.KIND, Where.id(id))
                .chain(found -> tx.enter(
                        found.orElseThrow(() -> Refusal.notFound("key_id")).orgGuid()))
                .chain(() -> tx.lock(AgentKey.KIND, id, "key_id"))
                .map(key -> tx.update(key, Keys.revoked(key.state())))
                .call(() -> webhooks.revoke(tx, Webhook.Format.AGENT)));
    }

    @POST
    @Path("/operator/storefront_planset")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Put an account on a plan; what it has beyond the plan's limits stays")
    public Uni<Envelope<Stored<Account>>> setPlan(SetPlan request) {
        return commands.run(tx -> Accounts.enter(tx, Tag.USR.lenient(request.userId()))
                .map(account -> tx.update(
                        account,
                        Decision.of(
                                account.state().withPlan(request.plan()).withPlanQuantity(request.planQuantity()),
                                new Account.PlanChanged()))));
    }

    @POST
    @Path("/operator/storefront_termsaccept")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Record that an account's holder has accepted the terms")
    public Uni<Envelope<Stored<Account>>> acceptTerms(NameAccount request) {
        return commands.run(tx -> Accounts.enter(tx, Tag.USR.lenient(request.userId()))
                .map(account -> AccountRoutes.accept(tx, account)));
    }

    @POST
    @Path("/operator/storefront_accountdelete")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Delete an account with its shops and its personal data, for good")
    public Uni<Envelope<Stored<Account>>> delete(EndAccount request) {
        return commands.run(tx -> Accounts.enter(tx, Tag.USR.lenient(request.userId()))
                .chain(account ->
                        erasure.erase(tx, account, requireNonNullElse(request.ending(), Referral.Ending.KEY_REVOKED))));
    }
}
