package io.shelfwire.storefront.hook;

import io.shelfwire.command.ipm.webhook.Subscribing;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.Service;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.EventFilter;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ipm.TargetPolicy;
import io.shelfwire.core.ipm.Webhook;
import io.shelfwire.core.sfm.Storefront;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Wrapper;
import io.shelfwire.storefront.account.Accounts;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class HookRoutes {
    /** With no storefront, it hears of them all. */
    public record CreateShopWebhook(
            @Nullable UUID storefrontId,
            @Size(max = 2048) String targetUrl,
            @Size(min = 1, max = 6) List<ShopEvent> events) {}

    public record ShopWebhook(Stored<Webhook> webhook, String signingSecret) implements Wrapper {}

    private final Commands commands;
    private final Subscribing webhooks;
    private final TargetPolicy targets;

    HookRoutes(Commands commands, Subscribing webhooks, TargetPolicy targets) {
        this.commands = commands;
        this.webhooks = webhooks;
        this.targets = targets;
    }

    @POST
    @Path("/sfm/webhook/create")
    @Access(Permission.OWNER)
    @Operation(
            summary =
                    "Create a webhook for a shop's orders, or for its forms and publishing; IPM's routes then test, rotate and replay it")
    public Uni<Envelope<ShopWebhook>> create(CreateShopWebhook request) {
        Webhook.Format format = request.events().get(0).format;
        if (request.events().stream().anyMatch(event -> event.format != format)) {
            throw Refusal.invalid(
                    "events", "must all be about orders, or none of them, since the two are signed differently");
        }
        targets.requireAcceptable(request.targetUrl(), "target_url");
        String secret = format.scheme.newSecret();
        return commands.run(tx -> Accounts.share(tx)
                .chain(() -> facility(tx, request.storefrontId()))
                .map(facility -> request.events().stream()
                        .distinct()
                        .map(event ->
                                new EventFilter(Service.SFM.id(), event.action, null, facility.orElse(null), null))
                        .toList())
                .chain(filters -> webhooks.subscribe(tx, format, request.targetUrl(), filters, secret))
                .map(webhook -> new ShopWebhook(webhook, secret)));
    }

    private static Uni<Optional<UUID>> facility(Transaction tx, @Nullable UUID storefrontId) {
        return storefrontId == null
                ? Uni.createFrom().item(Optional.empty())
                : tx.get(Storefront.KIND, storefrontId, "storefront_id")
                        .map(storefront -> Optional.of(storefront.state().logicalGuid()));
    }
}
