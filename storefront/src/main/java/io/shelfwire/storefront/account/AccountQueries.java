package io.shelfwire.storefront.account;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Settings;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.sfm.Account;
import io.shelfwire.core.sfm.AgentKey;
import io.shelfwire.core.sfm.Storefront;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.store.Wrapper;
import io.shelfwire.core.uas.EmailAddress;
import io.shelfwire.query.path.Queries;
import io.shelfwire.storefront.Addresses;
import io.shelfwire.storefront.StorefrontSettings;
import io.shelfwire.storefront.mail.Outbox;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class AccountQueries {
    public record AccountOverview(
            Stored<Account> account,
            Account.Holder holder,
            List<KeyOverview> keys,
            @Nullable String termsUrl,
            String upgradeUrl)
            implements Wrapper {}

    public record KeyOverview(
            Stored<AgentKey> agentKey, @Nullable String label) {}

    public record ListShops(@JsonUnwrapped Paging paging) {}

    public record ShopOverview(
            UUID storefrontId,
            UUID logicalGuid,
            String name,
            @Nullable String publicUrl,
            String previewUrl) {}

    public record ReadOutbox(@Size(max = 254) String email) {}

    public record SentMail(List<Outbox.Mail> items) {}

    private final Queries queries;
    private final Addresses addresses;
    private final Outbox outbox;
    private final Settings platform;
    private final StorefrontSettings settings;
    private final Clock clock;

    AccountQueries(
            Queries queries,
            Addresses addresses,
            Outbox outbox,
            Settings platform,
            StorefrontSettings settings,
            Clock clock) {
        this.queries = queries;
        this.addresses = addresses;
        this.outbox = outbox;
        this.platform = platform;
        this.settings = settings;
        this.clock = clock;
    }

    static Where heldBy(String email) {
        return Where.of("id = (select user_id from uas_email where email = ?)", EmailAddress.canonical(email))
                .and(Accounts.LIVING);
    }

    @POST
    @Path("/sfm/account/get")
    @Access(Permission.OWNER)
    @Operation(summary = "Get the org's storefront account, with its holder and its keys")
    public Uni<Envelope<AccountOverview>> get() {
        return queries.current(reader -> reader.find(Account.KIND, Accounts.LIVING)
                .map(found -> found.orElseThrow(Accounts::none))
                .chain(account -> reader.all(AgentKey.KIND, Keys.ACTIVE)
                        .map(keys -> new AccountOverview(
                                account,
                                account.state().holder(),
                                keys.stream()
                                        .map(key ->
                                                new KeyOverview(key, key.state().label()))
                                        .toList(),
                                settings.termsUrl().orElse(null),
                                addresses.upgrade()))));
    }

    @POST
    @Path("/sfm/storefront/list")
    @Access(Permission.OWNER)
    @Operation(summary = "List the org's storefronts, with their addresses")
    public Uni<Envelope<Page<ShopOverview>>> storefronts(ListShops request) {
        return queries.current(reader -> reader.page(Storefront.KIND, Where.ANY, request.paging())
                .map(page -> page.map(shop -> new ShopOverview(
                        shop.id(),
                        shop.state().logicalGuid(),
                        shop.state().draft().name(),
                        addresses.shop(shop.state()),
                        addresses.preview(shop, clock.instant())))));
    }

    @POST
    @Path("/operator/storefront_outboxlist")
    @Access(Permission.OPERATOR)
    @Operation(summary = "In a sandbox, read the mail to an account's holder, newest first")
    public Uni<Envelope<SentMail>> outbox(ReadOutbox request) {
        if (!platform.sandbox()) {
            throw new Refusal(Problem.NOT_FOUND, "Only a sandbox keeps its mail.");
        }
        return queries.current(reader -> reader.findInAnyOrg(Account.KIND, heldBy(request.email()))
                .chain(found -> outbox.of(found.map(Stored::orgGuid).orElse(Ids.UNKNOWN)))
                .map(SentMail::new));
    }
}
