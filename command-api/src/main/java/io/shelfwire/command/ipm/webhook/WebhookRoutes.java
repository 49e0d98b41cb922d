package io.shelfwire.command.ipm.webhook;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.event.EventFilter;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ipm.SignatureScheme;
import io.shelfwire.core.ipm.TargetPolicy;
import io.shelfwire.core.ipm.Webhook;
import io.shelfwire.core.secret.Vault;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Revised;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.subscriber.Challenge;
import io.shelfwire.core.subscriber.Subscriber;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class WebhookRoutes {

    private static final int MAX_PER_ORG = 100;

    public record CreateWebhook(Endpoint webhook) {}

    public record Endpoint(
            @Size(max = 2048) String targetUrl,

            @Size(max = EventFilter.MAX_PER_SUBSCRIBER) @Nullable List<EventFilter> filters,

            @Nullable String caption,
            @Nullable SignatureScheme signatureScheme,
            @Nullable Boolean requireVerification) {}

    public record VerifyWebhook(UUID webhookId, String verificationToken) {}

    /** {@code signingSecret} is there only when it is new. */
    public record ChangedWebhook(
            Stored<Webhook> webhook,
            UUID webhookId,
            @Nullable String signingSecret) implements Revised {

        ChangedWebhook(Stored<Webhook> webhook, @Nullable String signingSecret) {
            this(webhook, webhook.id(), signingSecret);
        }

        @Override
        public Revision revision() {
            return webhook.revision();
        }
    }

    private final Commands commands;
    private final TargetPolicy targets;
    private final Vault vault;

    WebhookRoutes(Commands commands, TargetPolicy targets, Vault vault) {
        this.commands = commands;
        this.targets = targets;
        this.vault = vault;
    }

    @POST
    @Path("/ipm/webhook/create")
    @Access(Permission.MANAGE_INTEGRATIONS)
    @Operation(summary = "Send the org's events from now on to an HTTPS endpoint; the signing secret is shown once")
    public Uni<Envelope<ChangedWebhook>> create(CreateWebhook request) {
        Endpoint endpoint = request.webhook();
        targets.requireAcceptable(endpoint.targetUrl(), "webhook.target_url");
        SignatureScheme scheme = requireNonNullElse(endpoint.signatureScheme(), SignatureScheme.STANDARD);
        String secret = scheme.newSecret();
        boolean challenged = Boolean.TRUE.equals(endpoint.requireVerification());
        return commands.run(tx -> tx.requireRoom(Webhook.KIND, Where.of("status <> 'revoked'"), MAX_PER_ORG)
                .call(() -> EventFilter.requireKnownFacilities(tx, endpoint.filters(), "webhook.filters"))
                .map(room -> new Webhook(
                        Ids.next(),
                        endpoint.targetUrl(),
                        endpoint.caption(),
                        requireNonNullElse(endpoint.filters(), List.of()),
                        scheme,
                        challenged ? Subscriber.Status.PENDING_VERIFICATION : Subscriber.Status.ACTIVE,
                        secret.substring(secret.length() - 4),
                        vault.seal(secret),
                        tx.caller().seesCost(),
                        challenged ? Challenge.issue(vault, tx.now()) : null))
                .map(webhook -> new ChangedWebhook(tx.insert(Webhook.KIND, Decision.created(webhook)), secret)));
    }

    @POST
    @Path("/ipm/webhook/verify")
    @Access(Permission.MANAGE_INTEGRATIONS)
    @Operation(summary = "Activate a webhook with the token that was sent to it")
    public Uni<Envelope<ChangedWebhook>> verify(VerifyWebhook request) {
        return commands.run(
                tx -> tx.lock(Webhook.KIND, request.webhookId(), "webhook_id").map(webhook -> {
                    Challenge.requireMet(webhook.state(), request.verificationToken(), vault, tx.now());
                    Webhook active =
                            webhook.state().withStatus(Subscriber.Status.ACTIVE).withChallenge(null);
                    return new ChangedWebhook(tx.update(webhook, Decision.of(active, new Subscriber.Verified())), null);
                }));
    }
}
