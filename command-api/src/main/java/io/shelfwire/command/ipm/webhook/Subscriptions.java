package io.shelfwire.command.ipm.webhook;

import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.subscriber.SubscriberRules;
import io.shelfwire.core.event.EventFilter;
import io.shelfwire.core.ipm.Webhook;
import io.shelfwire.core.secret.Vault;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.subscriber.Challenge;
import io.shelfwire.core.subscriber.Subscriber;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Singleton
final class Subscriptions implements Subscribing {
    private static final int MAX_PER_ORG = 100;
    private static final Where LIVING = Where.of("status <> 'revoked'");

    private final Vault vault;

    Subscriptions(Vault vault) {
        this.vault = vault;
    }

    static Uni<?> requireRoom(Transaction tx) {
        return tx.requireRoom(Webhook.KIND, LIVING, MAX_PER_ORG, "webhooks in an org");
    }

    @Override
    public Uni<Stored<Webhook>> subscribe(
            Transaction tx, Webhook.Format format, String url, List<EventFilter> filters, String secret) {
        WebhookRoutes.Endpoint endpoint = new WebhookRoutes.Endpoint(url, filters, null, format.scheme, false);
        return requireRoom(tx)
                .map(room -> WebhookRules.create(
                        endpoint, Webhook.Keys.of(secret, vault), tx.caller(), Challenge.issue(vault, tx.now())))
                .map(plain ->
                        tx.insert(Webhook.KIND, Decision.created(plain.state().withFormat(format))));
    }

    @Override
    public Uni<?> point(Transaction tx, Webhook.Format format, String url, List<EventFilter> filters, String secret) {
        return tx.lock(Webhook.KIND, in(format))
                .call(found -> found.isEmpty()
                        ? subscribe(tx, format, url, filters, secret)
                        : Uni.createFrom()
                                .item(tx.update(
                                        found.get(),
                                        Decision.updated(found.get()
                                                .state()
                                                .withTargetUrl(url)
                                                .moved(Subscriber.Status.ACTIVE, null)))));
    }

    @Override
    public Uni<?> revoke(Transaction tx, Webhook.@Nullable Format format) {
        return tx.lockAll(Webhook.KIND, in(format), MAX_PER_ORG)
                .invoke(found -> found.forEach(webhook ->
                        tx.update(webhook, SubscriberRules.moveTo(webhook, Subscriber.Status.REVOKED, null))));
    }

    private static Where in(Webhook.@Nullable Format format) {
        return LIVING.andIfGiven("state->>'format' = ?", format);
    }
}
