package io.shelfwire.command.ipm.webhook;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Decision;
import io.shelfwire.command.subscriber.SubscriberRules;
import io.shelfwire.core.access.Caller;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ipm.SignatureScheme;
import io.shelfwire.core.ipm.Webhook;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.subscriber.Challenge;
import io.shelfwire.core.subscriber.Subscriber;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** How a webhook is made and changed. */
final class WebhookRules {

    private WebhookRules() {}

    static Decision<Webhook> create(
            WebhookRoutes.Endpoint endpoint, Webhook.Keys keys, Caller caller, Challenge challenge) {
        boolean challenged = Boolean.TRUE.equals(endpoint.requireVerification());
        return Decision.created(new Webhook(
                Ids.next(),
                endpoint.targetUrl(),
                endpoint.caption(),
                requireNonNullElse(endpoint.filters(), List.of()),
                endpoint.scheme(),
                null,
                challenged,
                challenged ? Subscriber.Status.PENDING_VERIFICATION : Subscriber.Status.ACTIVE,
                null,
                keys,
                caller.seesCost(),
                caller.seesCost(),
                challenged ? challenge : null));
    }

    /** One that was verified is verified again at a new address. One that is pending gets a new token. */
    static Decision<Webhook> update(
            Webhook webhook, WebhookRoutes.EndpointChanges changes, Caller caller, Challenge challenge) {
        SubscriberRules.requireLiving(webhook);
        String target = requireNonNullElse(changes.targetUrl(), webhook.targetUrl());
        boolean moved = !target.equals(webhook.targetUrl());
        Webhook updated = webhook.withTargetUrl(target)
                .withCaption(changes.caption() != null ? changes.caption() : webhook.caption())
                .withFilters(requireNonNullElse(changes.filters(), webhook.filters()))
                .withSeesCost(webhook.seesCost() && (!moved || caller.seesCost()));
        if ((moved && webhook.requireVerification()) || webhook.status() == Subscriber.Status.PENDING_VERIFICATION) {
            updated =
                    updated.moved(Subscriber.Status.PENDING_VERIFICATION, null).withChallenge(challenge);
        }
        return Decision.updated(updated);
    }

    /** Only Standard Webhooks has room for two signatures. Under the other schemes the old secret ends at once. */
    static Decision<Webhook> rotate(Webhook webhook, Webhook.Keys fresh, Duration overlap, Instant now) {
        SubscriberRules.requireLiving(webhook);
        if (webhook.format() == Webhook.Format.AGENT) {
            throw Refusal.about(
                    Problem.INVALID_STATE,
                    "webhook_id",
                    "names a developer key's webhook, whose secret follows from the key");
        }
        boolean overlaps = webhook.signatureScheme() == SignatureScheme.STANDARD && !overlap.isZero();
        return Decision.of(
                webhook.withKeys(overlaps ? fresh.overlapping(webhook.keys(), now.plus(overlap)) : fresh),
                new Webhook.SecretRotated());
    }
}
