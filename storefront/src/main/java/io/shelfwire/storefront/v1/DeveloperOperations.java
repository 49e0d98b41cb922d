package io.shelfwire.storefront.v1;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.shelfwire.command.ipm.webhook.Subscribing;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.Service;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.EventFilter;
import io.shelfwire.core.ipm.TargetPolicy;
import io.shelfwire.core.ipm.Webhook;
import io.shelfwire.core.secret.Vault;
import io.shelfwire.core.sfm.Account;
import io.shelfwire.core.sfm.AgentKey;
import io.shelfwire.core.sfm.Language;
import io.shelfwire.core.sfm.Referral;
import io.shelfwire.core.sfm.Storefront;
import io.shelfwire.core.store.Lookup;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.usm.Validity;
import io.shelfwire.storefront.Denial;
import io.shelfwire.storefront.NameServer;
import io.shelfwire.storefront.Records;
import io.shelfwire.storefront.Tag;
import io.shelfwire.storefront.account.Accounts;
import io.shelfwire.storefront.account.Keys;
import io.shelfwire.storefront.account.Signup;
import io.shelfwire.storefront.catalog.Drafts;
import io.shelfwire.storefront.mail.Outbox;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a developer key can do. */
@Singleton
final class DeveloperOperations {
    private static final int PAGE = 50;
    private static final String USERS = Account.KIND.select()
            + " where developer_key_id = $1 and status <> 'deleted' and created_at < $2 order by created_at desc limit "
            + (PAGE + 1);
    private static final List<EventFilter> USER_EVENTS = Stream.of(Referral.Verified.class, Referral.Cancelled.class)
            .map(change -> new EventFilter(Service.SFM.id(), Referral.KIND.action(change), null, null, null))
            .toList();

    /** A manifest, as for creating a storefront. Its name is the display name unless it has one. */
    record Starter(@Nullable Map<String, Object> initialStorefront) {}

    record AppliedDefaults(Language language, Currency currency, String country, String businessType) {}

    record Bootstrapped(
            String userId,
            @Nullable String storefrontId,
            String userKey,
            Account.Status verificationStatus,
            Instant verificationExpiresAt,
            String verificationDeliveryHint,
            String previewToken,
            AppliedDefaults appliedDefaults,
            boolean idempotent,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Shown.Shortfall> errors) {}

    record UserCursor(@Nullable Instant cursor) {}

    record Users(List<Shown.ShownUser> users, @Nullable Instant nextCursor) {}

    record OneUser(Shown.ShownUser user) {}

    record IssueKey(
            @Size(max = 100) @Nullable String label,
            @Nullable List<AgentKey.Scope> scopes) {}

    record NewKey(String userId, String keyId, String userKey, List<AgentKey.Scope> scopes) {}

    record SetHook(
            @Size(max = 2048) @Nullable String url,
            @Nullable String keyId) {}

    record Hook(
            String keyId, @Nullable String url, @Nullable String signingSecret) {}

    private final Desk desk;
    private final Records records;
    private final Accounts accounts;
    private final Drafts drafts;
    private final Shown shown;
    private final Outbox outbox;
    private final NameServer dns;
    private final Subscribing webhooks;
    private final TargetPolicy targets;
    private final Vault vault;

    DeveloperOperations(
            Desk desk,
            Records records,
            Accounts accounts,
            Drafts drafts,
            Shown shown,
            Outbox outbox,
            NameServer dns,
            Subscribing webhooks,
            TargetPolicy targets,
            Vault vault) {
        this.desk = desk;
        this.records = records;
        this.accounts = accounts;
        this.drafts = drafts;
        this.shown = shown;
        this.outbox = outbox;
        this.dns = dns;
        this.webhooks = webhooks;
        this.targets = targets;
        this.vault = vault;
    }

    List<Operation> all() {
        return List.of(
                Operation.of(
                                "POST /v1/users",
                                AgentKey.Scope.BOOTSTRAP,
                                "Make an account for a merchant who has agreed to it, and mail them a code. The user key is shown once.",
                                201,
                                Bootstrapped.class,
                                this::bootstrap)
                        .taking(List.of(Signup.class, Starter.class), "email", "displayName", "sourceAgent")
                        .asTool("bootstrap_user"),
                Operation.of(
                                "GET /v1/users",
                                AgentKey.Scope.READ_USERS,
                                "List the accounts that this key made, newest first.",
                                200,
                                Users.class,
                                this::list)
                        .taking(List.of(UserCursor.class)),
                Operation.of(
                        "GET /v1/users/{userId}",
                        AgentKey.Scope.READ_USERS,
                        "Get an account that this key made.",
                        200,
                        OneUser.class,
                        ask -> own(ask, records.in(Stored.NO_ORG))
                                .map(account -> Reply.of(200, new OneUser(Shown.user(account))))),
                Operation.of(
                                "POST /v1/users/{userId}/keys",
                                AgentKey.Scope.ISSUE_KEYS,
                                "Issue another key for a verified account that this key made.",
                                201,
                                NewKey.class,
                                this::issueKey)
                        .taking(List.of(IssueKey.class)),
                Operation.of(
                                "POST /v1/webhooks/userEvents",
                                AgentKey.Scope.READ_USERS,
                                "Set the address that hears of this key's accounts, or clear it with null.",
                                200,
                                Hook.class,
                                this::setHook)
                        .taking(List.of(SetHook.class), "url"));
    }

    /** A key's accounts are made in turn, so that no two have the time that a cursor is. */
    private Uni<Reply> bootstrap(Ask ask) {
        if (!outbox.works()) {
            throw Denial.Code.API_DISABLED.deny();
        }
        String domain = ask.body().path("email").asText().strip().replaceFirst("(?s).*@", "");
        Uni<Boolean> reachable = domain.matches("[A-Za-z0-9.-]{3,253}")
                ? dns.mayTakeMail(domain)
                : Uni.createFrom().item(true);
        return reachable.chain(takesMail -> desk.run(ask, tx -> {
            Account.Holder holder = ask.bind(Signup.class).holder(Ask.locales(ask.call()));
            if (!takesMail) {
                throw Denial.Code.INVALID_EMAIL_MX.deny().about("email");
            }
            Manifest manifest = ask.bind(Starter.class).initialStorefront() == null
                    ? null
                    : Manifest.read(
                            ask.call(),
                            ask.body().withObjectProperty("initial_storefront"),
                            holder,
                            holder.displayName(),
                            "initial_storefront");
            return lockKey(tx, ask)
                    .chain(key -> accounts.open(tx, key, holder))
                    .chain(opened -> furnish(tx, ask, opened, manifest));
        }));
    }

    private Uni<Reply> furnish(Transaction tx, Ask ask, Accounts.Opened opened, @Nullable Manifest manifest) {
        Account account = opened.account();
        Account.Holder holder = account.holder();
        Uni<Optional<Stored<Storefront>>> starter = manifest == null
                ? Uni.createFrom().item(Optional.empty())
                : drafts.create(tx, account, manifest.profile(), manifest.products(), "initial_storefront.")
                        .map(Optional::of);
        return starter.chain(storefront -> Keys.forUser(tx, account, AgentKey.Scope.USER, holder.sourceAgent())
                .map(key -> {
                    List<Shown.Shortfall> errors = manifest == null
                            ? null
                            : shown.shortfall(account, manifest.products(), storefront.orElseThrow(), ask.call());
                    return Reply.of(
                            errors == null ? 201 : 207,
                            new Bootstrapped(
                                    Tag.USR.on(account.id()),
                                    storefront
                                            .map(made -> Tag.STF.on(made.id()))
                                            .orElse(null),
                                    key.key(),
                                    account.status(),
                                    requireNonNull(account.challenge()).expiresAt(),
                                    "email-only",
                                    opened.cancelToken(),
                                    new AppliedDefaults(
                                            holder.language(),
                                            holder.currency(),
                                            holder.country(),
                                            holder.businessType()),
                                    false,
                                    errors));
                }));
    }

    private Uni<Reply> list(Ask ask) {
        Instant before = requireNonNullElse(ask.bind(UserCursor.class).cursor(), Instant.parse("9999-01-01T00:00:00Z"));
        return records.select(USERS, ask.agent().key().id(), before.atOffset(ZoneOffset.UTC))
                .map(rows -> {
                    List<Shown.ShownUser> users = rows.stream()
                            .limit(PAGE)
                            .map(row -> Shown.user(Account.KIND.load(column -> row[column])))
                            .toList();
                    return Reply.of(
                            200,
                            new Users(
                                    users,
                                    rows.size() > PAGE ? users.get(PAGE - 1).createdAt() : null));
                });
    }

    private Uni<Reply> issueKey(Ask ask) {
        return desk.run(ask, tx -> own(ask, tx)
                .chain(found -> tx.enter(found.orgGuid()))
                .chain(() -> Accounts.lock(tx))
                .chain(account -> {
                    IssueKey request = ask.bind(IssueKey.class);
                    if (account.state().status() != Account.Status.VERIFIED) {
                        throw Denial.Code.USER_NOT_VERIFIED.deny().about("userId");
                    }
                    return Keys.forUser(
                                    tx,
                                    account.state(),
                                    Keys.among(request.scopes(), AgentKey.Scope.USER),
                                    request.label())
                            .map(key -> Reply.of(
                                    201,
                                    new NewKey(
                                            Tag.USR.on(account.id()),
                                            Tag.KID.on(key.agentKey().id()),
                                            key.key(),
                                            key.agentKey().state().scopes())));
                }));
    }

    private Uni<Reply> setHook(Ask ask) {
        return desk.run(ask, tx -> lockKey(tx, ask).chain(key -> {
            SetHook request = ask.bind(SetHook.class);
            String id = Tag.KID.on(key.id());
            String url = ask.call().patch().required("url", request.url());
            if (request.keyId() != null && !request.keyId().equals(id)) {
                throw Refusal.invalid("key_id", "must be that of the calling key");
            }
            if (url == null) {
                return webhooks.revoke(tx, Webhook.Format.AGENT).replaceWith(Reply.of(200, new Hook(id, null, null)));
            }
            targets.requireAcceptable(url, "url");
            String secret = vault.open(requireNonNull(key.sealedSigningSecret()));
            return webhooks.point(tx, Webhook.Format.AGENT, url, USER_EVENTS, secret)
                    .replaceWith(Reply.of(200, new Hook(id, url, secret)));
        }));
    }

    private static Uni<AgentKey> lockKey(Transaction tx, Ask ask) {
        ask.agent().org().requireWritable();
        return tx.lock(AgentKey.KIND, Where.id(ask.agent().key().id()).and(Where.status(Validity.ACTIVE)))
                .map(found -> found.orElseThrow(
                                () -> Denial.Code.KEY_REVOKED.deny().about("Authorization"))
                        .state());
    }

    private static Uni<Stored<Account>> own(Ask ask, Lookup records) {
        return records.findInAnyOrg(
                        Account.KIND,
                        Where.id(ask.userId())
                                .and("developer_key_id = ?", ask.agent().key().id())
                                .and(Accounts.LIVING))
                .map(found -> found.orElseThrow(
                        () -> Denial.Code.USER_NOT_FOUND.deny().about("userId")));
    }
}
