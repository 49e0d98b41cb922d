package io.shelfwire.command.ipm.webhook;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.quarkus.reactive.datasource.ReactiveDataSource;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.subscriber.SubscriberRules;
import io.shelfwire.command.subscriber.SubscriberStatus;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.event.EventFilter;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ipm.SignatureScheme;
import io.shelfwire.core.ipm.TargetPolicy;
import io.shelfwire.core.ipm.Webhook;
import io.shelfwire.core.secret.Vault;
import io.shelfwire.core.store.Pools;
import io.shelfwire.core.store.ReadOnlyLookup;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Wrapper;
import io.shelfwire.core.subscriber.Challenge;
import io.shelfwire.core.subscriber.Monitored;
import io.shelfwire.core.subscriber.Transport;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class WebhookRoutes {

    private static final int DEFAULT_OVERLAP_SECONDS = 86_400;

    public record CreateWebhook(Endpoint webhook) {}

    public record Endpoint(
            @Size(max = 2048) String targetUrl,

            @Size(max = EventFilter.MAX_PER_SUBSCRIBER) @Nullable List<EventFilter> filters,

            @Nullable String caption,
            @Nullable SignatureScheme signatureScheme,
            @Nullable Boolean requireVerification) {

        SignatureScheme scheme() {
            return requireNonNullElse(signatureScheme, SignatureScheme.STANDARD);
        }
    }

    /** What is left out stays as it is. */
    public record EndpointChanges(
            @Size(max = 2048) @Nullable String targetUrl,

            @Size(max = EventFilter.MAX_PER_SUBSCRIBER) @Nullable List<EventFilter> filters,

            @Nullable String caption) {}

    /** The changes may stand under {@code webhook}, as on creation, or at the top. */
    public record UpdateWebhook(
            UUID webhookId,
            @Nullable Revision expectedRevision,
            @Nullable EndpointChanges webhook,
            @JsonUnwrapped EndpointChanges flat) {}

    public record VerifyWebhook(UUID webhookId, String verificationToken) {}

    public record SetWebhookStatus(
            UUID webhookId, @JsonUnwrapped SubscriberStatus change) {}

    public record RotateSecret(
            UUID webhookId,
            @Nullable Revision expectedRevision,
            @Min(0) @Max(604_800) @Nullable Integer overlapSeconds) {}

    /** {@code signingSecret} is there only when it is new. */
    public record ChangedWebhook(
            Monitored<Webhook> webhook,
            UUID webhookId,
            @Nullable String signingSecret) implements Wrapper {}

    private final Commands commands;
    private final TargetPolicy targets;
    private final Vault vault;
    private final Pool reader;

    WebhookRoutes(Commands commands, TargetPolicy targets, Vault vault, @ReactiveDataSource(Pools.READER) Pool reader) {
        this.reader = reader;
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
        String secret = endpoint.scheme().newSecret();
        return commands.run(tx -> Subscriptions.requireRoom(tx)
                .call(() -> EventFilter.requireKnownFacilities(tx, endpoint.filters(), "webhook.filters"))
                .map(room -> WebhookRules.create(
                        endpoint, Webhook.Keys.of(secret, vault), tx.caller(), Challenge.issue(vault, tx.now())))
                .chain(created -> answer(tx.insert(Webhook.KIND, created), secret)));
    }

    @POST
    @Path("/ipm/webhook/update")
    @Access(Permission.MANAGE_INTEGRATIONS)
    @Operation(summary = "Change a webhook's address, filters or caption; what was waiting goes to the new address")
    public Uni<Envelope<ChangedWebhook>> update(UpdateWebhook request) {
        EndpointChanges changes = requireNonNullElse(request.webhook(), request.flat());
        String path = request.webhook() == null ? "" : "webhook.";
        if (changes.targetUrl() != null) {
            targets.requireAcceptable(changes.targetUrl(), path + "target_url");
        }
        return commands.run(tx -> tx.lock(Webhook.KIND, request.webhookId(), "webhook_id", request.expectedRevision())
                .call(() -> EventFilter.requireKnownFacilities(tx, changes.filters(), path + "filters"))
                .map(webhook -> tx.update(
                        webhook,
                        WebhookRules.update(webhook.state(), changes, tx.caller(), Challenge.issue(vault, tx.now()))))
                .chain(webhook -> answer(webhook, null)));
    }

    @POST
    @Path("/ipm/webhook/verify")
    @Access(Permission.MANAGE_INTEGRATIONS)
    @Operation(summary = "Activate a webhook with the token that was sent to it")
    public Uni<Envelope<ChangedWebhook>> verify(VerifyWebhook request) {
        return commands.run(tx -> tx.lock(Webhook.KIND, request.webhookId(), "webhook_id")
                .map(webhook -> tx.update(
                        webhook, SubscriberRules.verify(webhook, request.verificationToken(), vault, tx.now())))
                .chain(webhook -> answer(webhook, null)));
    }

    @POST
    @Path("/ipm/webhook/status/set")
    @Access(Permission.MANAGE_INTEGRATIONS)
    @Operation(summary = "Pause, resume or revoke a webhook; a paused one loses nothing")
    public Uni<Envelope<ChangedWebhook>> setStatus(SetWebhookStatus request) {
        return commands.run(tx -> request.change()
                .apply(tx, Transport.WEBHOOKS, request.webhookId())
                .chain(webhook -> answer(webhook, null)));
    }

    @POST
    @Path("/ipm/webhook/secret/rotate")
    @Access(Permission.MANAGE_INTEGRATIONS)
    @Operation(summary = "Give a webhook a new signing secret, shown once; both sign during the overlap")
    public Uni<Envelope<ChangedWebhook>> rotate(RotateSecret request) {
        Duration overlap = Duration.ofSeconds(requireNonNullElse(request.overlapSeconds(), DEFAULT_OVERLAP_SECONDS));
        return commands.run(tx -> tx.lock(Webhook.KIND, request.webhookId(), "webhook_id", request.expectedRevision())
                .chain(webhook -> {
                    String secret = webhook.state().signatureScheme().newSecret();
                    Decision<Webhook> rotated =
                            WebhookRules.rotate(webhook.state(), Webhook.Keys.of(secret, vault), overlap, tx.now());
                    return answer(tx.update(webhook, rotated), secret);
                }));
    }

    private Uni<ChangedWebhook> answer(Stored<Webhook> webhook, @Nullable String newSecret) {
        return Monitored.read(new ReadOnlyLookup(reader, webhook.orgGuid()), webhook)
                .map(monitored -> new ChangedWebhook(monitored, webhook.id(), newSecret));
    }
}
