package io.shelfwire.webhook;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.shelfwire.core.ipm.Retelling;
import io.shelfwire.core.ipm.TargetPolicy;
import io.shelfwire.core.ipm.Webhook;
import io.shelfwire.core.secret.Vault;
import io.shelfwire.core.subscriber.Transport;
import io.shelfwire.delivery.DeliveryEngine;
import io.shelfwire.delivery.DeliverySettings;
import io.shelfwire.delivery.Depot;
import io.shelfwire.delivery.Destination;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Multi;
import io.vertx.core.Vertx;
import io.vertx.core.impl.VertxInternal;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.health.Readiness;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;

/** Delivers the feed to webhooks. */
@Singleton
@Readiness
@Identifier("webhooks") final class WebhookDispatcher extends DeliveryEngine<Webhook> {

    private final Vertx vertx;
    private final AddressGuard guard;
    private final DeliverySettings settings;
    private final Vault vault;
    private final Retelling retelling;
    private final Clock clock;

    WebhookDispatcher(
            Depot depot,
            Vertx vertx,
            TargetPolicy policy,
            DeliverySettings settings,
            Vault vault,
            Retelling retelling,
            Clock clock) {
        super(depot, Transport.WEBHOOKS);
        this.retelling = retelling;
        this.vertx = vertx;
        this.guard = new AddressGuard(
                policy,
                host -> io.vertx.core.Future.future(
                        resolved -> ((VertxInternal) vertx).resolveAddress(host, resolved)));
        this.settings = settings;
        this.vault = vault;
        this.clock = clock;
    }

    void start(
            @Observes StartupEvent event, @Channel("webhooks") Multi<Message<ConsumerRecords<String, String>>> feed) {
        consume(feed);
    }

    void stop(@Observes ShutdownEvent event) {
        stop();
    }

    @Override
    protected Destination open(Webhook webhook) {
        Signer signer = Signer.of(webhook, vault);
        Endpoint endpoint = new Endpoint(
                vertx,
                URI.create(webhook.targetUrl()),
                guard,
                signer,
                settings.timeout(),
                settings.concurrency(),
                clock);
        return webhook.format() == null ? endpoint : new Reteller(webhook, retelling, endpoint);
    }
}
