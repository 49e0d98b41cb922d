package io.shelfwire.core.rbs;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.event.EventFilter;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.subscriber.Challenge;
import io.shelfwire.core.subscriber.Subscriber;
import java.net.URI;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An SQS queue that gets an org's events. */
@Withers
public record Subscription(
        UUID subscriptionId,
        String queueUrl,
        String queueRegion,
        @Nullable String caption,
        List<EventFilter> filters,
        Auth auth,
        Subscriber.Status status,
        @Nullable String statusReason,
        @Internal boolean seesCost,
        @Internal @Nullable Challenge challenge)
        implements Subscriber, SubscriptionBuilder.With {

    public static final Kind<Subscription> KIND = Kind.of(
            Service.RBS,
            "subscription",
            Subscription.class,
            Registered.class,
            Change.Updated.class,
            Change.StatusChanged.class,
            Subscriber.Verified.class);

    /** How the platform signs in to the queue's AWS account. */
    public record Auth(
            Mode mode,
            @Nullable String roleArn,
            @Nullable String externalId,
            @Nullable String accessKeyLast4,
            @Internal @Nullable String sealedAccessKeyId,
            @Internal @Nullable String sealedSecretAccessKey) {

        public enum Mode {
            ASSUME_ROLE,
            ACCESS_KEY
        }
    }

    public record Registered() implements Change {}

    @Override
    public UUID id() {
        return subscriptionId;
    }

    @Override
    public Subscription moved(Subscriber.Status next, @Nullable String reason) {
        return withStatus(next).withStatusReason(reason).withChallenge(null);
    }

    @Override
    public boolean sawCost() {
        return seesCost;
    }

    /** The queue's account and credentials are for owners, and events go to every integration. */
    @Override
    public Subscription forEvents() {
        URI queue = URI.create(queueUrl);
        return withQueueUrl(queue.getScheme() + "://" + queue.getRawAuthority())
                .withAuth(new Auth(auth.mode(), null, null, null, null, null));
    }
}
