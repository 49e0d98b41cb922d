package io.shelfwire.command.rbs.subscription;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.subscriber.SubscriberRules;
import io.shelfwire.command.subscriber.SubscriberStatus;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.event.EventFilter;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.rbs.Subscription;
import io.shelfwire.core.secret.Vault;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.subscriber.Challenge;
import io.shelfwire.core.subscriber.Subscriber;
import io.shelfwire.core.subscriber.Transport;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class SubscriptionRoutes {

    private static final int MAX_PER_ORG = 100;
    private static final String REGION = "[a-z]{2,4}(-[a-z]{2,16}){1,2}-\\d{1,2}";

    public record RegisterSubscription(
            @Size(max = 2048) String queueUrl,
            @Pattern(regexp = REGION) String queueRegion,

            @Size(max = EventFilter.MAX_PER_SUBSCRIBER) @Nullable List<EventFilter> filters,

            @Nullable String caption,
            QueueCredentials auth) {}

    /** What is left out stays as it is. */
    public record UpdateSubscription(
            UUID subscriptionId,
            @Nullable Revision expectedRevision,
            @Size(max = 2048) @Nullable String queueUrl,
            @Pattern(regexp = REGION) @Nullable String queueRegion,

            @Size(max = EventFilter.MAX_PER_SUBSCRIBER) @Nullable List<EventFilter> filters,

            @Nullable String caption,
            @Nullable QueueCredentials auth) {}

    public record VerifySubscription(UUID subscriptionId, String verificationToken) {}

    public record SetSubscriptionStatus(
            UUID subscriptionId, @JsonUnwrapped SubscriberStatus change) {}

    /** The revision is checked if it is given. */
    public record Unregister(
            UUID subscriptionId,
            @Nullable Revision expectedRevision,
            @Size(max = 2000) @Nullable String reason) {}

    private final Commands commands;
    private final Vault vault;

    SubscriptionRoutes(Commands commands, Vault vault) {
        this.commands = commands;
        this.vault = vault;
    }

    @POST
    @Path("/rbs/subscription/register")
    @Access(Permission.OWNER)
    @Operation(summary = "Register an SQS queue, which is then sent a verification token")
    public Uni<Envelope<Stored<Subscription>>> register(RegisterSubscription request) {
        return commands.run(tx -> tx.requireRoom(
                        Subscription.KIND, Where.of("status <> 'revoked'"), MAX_PER_ORG, "subscriptions in an org")
                .call(() -> EventFilter.requireKnownFacilities(tx, request.filters(), "filters"))
                .map(room -> request.auth().sealed(vault, tx.caller().orgGuid()))
                .map(auth -> tx.insert(
                        Subscription.KIND,
                        SubscriptionRules.register(request, auth, tx.caller(), Challenge.issue(vault, tx.now())))));
    }

    @POST
    @Path("/rbs/subscription/update")
    @Access(Permission.OWNER)
    @Operation(summary = "Change a subscription; a new queue or new credentials must be verified again")
    public Uni<Envelope<Stored<Subscription>>> update(UpdateSubscription request) {
        return commands.run(tx -> tx.lock(
                        Subscription.KIND, request.subscriptionId(), "subscription_id", request.expectedRevision())
                .call(() -> EventFilter.requireKnownFacilities(tx, request.filters(), "filters"))
                .map(stored -> {
                    Subscription.Auth auth = request.auth() == null
                            ? null
                            : request.auth().replacing(stored.state().auth(), vault, stored.orgGuid());
                    return tx.update(
                            stored,
                            SubscriptionRules.update(stored.state(), request, auth, Challenge.issue(vault, tx.now())));
                }));
    }

    @POST
    @Path("/rbs/subscription/verify")
    @Access(Permission.OWNER)
    @Operation(summary = "Activate a subscription with the token from its queue")
    public Uni<Envelope<Stored<Subscription>>> verify(VerifySubscription request) {
        return commands.run(tx -> tx.lock(Subscription.KIND, request.subscriptionId(), "subscription_id")
                .map(pending -> tx.update(
                        pending, SubscriberRules.verify(pending, request.verificationToken(), vault, tx.now()))));
    }

    @POST
    @Path("/rbs/subscription/status/set")
    @Access(Permission.OWNER)
    @Operation(summary = "Pause, resume or revoke a subscription; a paused one loses nothing")
    public Uni<Envelope<Stored<Subscription>>> setStatus(SetSubscriptionStatus request) {
        return commands.run(tx -> request.change().apply(tx, Transport.QUEUES, request.subscriptionId()));
    }

    @POST
    @Path("/rbs/subscription/unregister")
    @Access(Permission.OWNER)
    @Operation(summary = "Revoke a subscription for good")
    public Uni<Envelope<Stored<Subscription>>> unregister(Unregister request) {
        return commands.run(tx -> tx.lock(Subscription.KIND, request.subscriptionId(), "subscription_id")
                .map(stored ->
                        request.expectedRevision() == null ? stored : stored.expecting(request.expectedRevision()))
                .map(stored -> tx.update(
                        stored, SubscriberRules.moveTo(stored, Subscriber.Status.REVOKED, request.reason()))));
    }
}
