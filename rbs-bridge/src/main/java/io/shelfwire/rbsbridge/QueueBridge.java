package io.shelfwire.rbsbridge;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.shelfwire.core.files.FileStore;
import io.shelfwire.core.rbs.Subscription;
import io.shelfwire.core.subscriber.Transport;
import io.shelfwire.delivery.DeliveryEngine;
import io.shelfwire.delivery.Depot;
import io.shelfwire.delivery.Destination;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Multi;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.health.Readiness;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;

/** Delivers the feed to SQS queues. */
@Singleton
@Readiness
@Identifier("queues") final class QueueBridge extends DeliveryEngine<Subscription> {

    private final AwsClients aws;
    private final Pointers pointers;

    QueueBridge(Depot depot, AwsClients aws, FileStore files, AwsSettings settings) {
        super(depot, Transport.QUEUES);
        this.aws = aws;
        this.pointers = new Pointers(files, settings.pointerLifetime());
    }

    void start(@Observes StartupEvent event, @Channel("queues") Multi<Message<ConsumerRecords<String, String>>> feed) {
        consume(feed);
    }

    void stop(@Observes ShutdownEvent event) {
        stop();
    }

    @Override
    protected Destination open(Subscription subscription) {
        return new SqsQueue(subscription, aws.connect(subscription), pointers);
    }
}
