package io.shelfwire.command.rbs.subscription;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Decision;
import io.shelfwire.command.subscriber.SubscriberRules;
import io.shelfwire.core.access.Caller;
import io.shelfwire.core.rbs.QueueName;
import io.shelfwire.core.rbs.Subscription;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.subscriber.Challenge;
import io.shelfwire.core.subscriber.Subscriber;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a subscription is made and changed. It gets events only at a queue, and with credentials, that were verified. */
final class SubscriptionRules {

    private SubscriptionRules() {}

    static Decision<Subscription> register(
            SubscriptionRoutes.RegisterSubscription request,
            Subscription.Auth auth,
            Caller caller,
            Challenge challenge) {
        QueueName.of(request.queueUrl(), request.queueRegion());
        Subscription pending = new Subscription(
                Ids.next(),
                request.queueUrl(),
                request.queueRegion(),
                request.caption(),
                requireNonNullElse(request.filters(), List.of()),
                auth,
                Subscriber.Status.PENDING_VERIFICATION,
                null,
                caller.seesCost(),
                challenge);
        return Decision.of(pending, new Subscription.Registered());
    }

    /** One that is pending gets a new token whatever changes. */
    static Decision<Subscription> update(
            Subscription subscription,
            SubscriptionRoutes.UpdateSubscription request,
            Subscription.@Nullable Auth newAuth,
            Challenge challenge) {
        SubscriberRules.requireLiving(subscription);
        Subscription updated = subscription
                .withQueueUrl(requireNonNullElse(request.queueUrl(), subscription.queueUrl()))
                .withQueueRegion(requireNonNullElse(request.queueRegion(), subscription.queueRegion()))
                .withAuth(requireNonNullElse(newAuth, subscription.auth()));
        QueueName.of(updated.queueUrl(), updated.queueRegion());
        if (!updated.equals(subscription) || subscription.status() == Subscriber.Status.PENDING_VERIFICATION) {
            updated =
                    updated.moved(Subscriber.Status.PENDING_VERIFICATION, null).withChallenge(challenge);
        }
        return Decision.updated(
                updated.withCaption(request.caption() != null ? request.caption() : subscription.caption())
                        .withFilters(requireNonNullElse(request.filters(), subscription.filters())));
    }
}
