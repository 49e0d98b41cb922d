package io.shelfwire.command.rbs.subscription;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.event.EventFilter;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.rbs.QueueName;
import io.shelfwire.core.rbs.Subscription;
import io.shelfwire.core.secret.Vault;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.subscriber.Challenge;
import io.shelfwire.core.subscriber.Subscriber;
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

    public record RegisterSubscription(
            @Size(max = 2048) String queueUrl,

            @Pattern(regexp = "[a-z]{2,4}(-[a-z]{2,16}){1,2}-\\d{1,2}")
            String queueRegion,

            @Size(max = EventFilter.MAX_PER_SUBSCRIBER) @Nullable List<EventFilter> filters,

            @Nullable String caption,
            QueueCredentials auth) {}

    public record VerifySubscription(UUID subscriptionId, String verificationToken) {}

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
        QueueName.of(request.queueUrl(), request.queueRegion());
        return commands.run(tx -> tx.requireRoom(Subscription.KIND, Where.of("status <> 'revoked'"), MAX_PER_ORG)
                .call(() -> EventFilter.requireKnownFacilities(tx, request.filters(), "filters"))
                .map(room -> new Subscription(
                        Ids.next(),
                        request.queueUrl(),
                        request.queueRegion(),
                        request.caption(),
                        requireNonNullElse(request.filters(), List.of()),
                        request.auth().sealed(vault, tx.caller().orgGuid()),
                        Subscriber.Status.PENDING_VERIFICATION,
                        tx.caller().seesCost(),
                        Challenge.issue(vault, tx.now())))
                .map(pending -> tx.insert(Subscription.KIND, Decision.of(pending, new Subscription.Registered()))));
    }

    @POST
    @Path("/rbs/subscription/verify")
    @Access(Permission.OWNER)
    @Operation(summary = "Activate a subscription with the token from its queue")
    public Uni<Envelope<Stored<Subscription>>> verify(VerifySubscription request) {
        return commands.run(tx -> tx.lock(Subscription.KIND, request.subscriptionId(), "subscription_id")
                .map(pending -> {
                    Challenge.requireMet(pending.state(), request.verificationToken(), vault, tx.now());
                    Subscription active =
                            pending.state().withStatus(Subscriber.Status.ACTIVE).withChallenge(null);
                    return tx.update(pending, Decision.of(active, new Subscriber.Verified()));
                }));
    }
}
