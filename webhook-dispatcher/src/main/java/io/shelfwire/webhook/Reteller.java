package io.shelfwire.webhook;

import io.shelfwire.core.event.Event;
import io.shelfwire.core.ipm.Retelling;
import io.shelfwire.core.ipm.Webhook;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.subscriber.DeliveryReason;
import io.shelfwire.delivery.Destination;
import io.shelfwire.delivery.Message;
import io.shelfwire.delivery.Outcome;
import java.util.List;
import java.util.concurrent.CompletionStage;

/** Has each event put in the webhook's format, and then sends it. If that fails, so does the attempt. */
record Reteller(Webhook webhook, Retelling retelling, Endpoint endpoint) implements Destination {
    @Override
    public int batchSize() {
        return 1;
    }

    @Override
    public CompletionStage<List<Outcome>> send(List<Message> messages) {
        Message message = messages.get(0);
        if (message.event() == null) {
            return endpoint.send(messages);
        }
        return retelling
                .of(webhook, message.id(), Json.load(message.event().json(), Event.class), message.sentAt())
                .subscribeAsCompletionStage()
                .thenCompose(
                        retold -> endpoint.send(List.of(retold.map(message::as).orElse(message))))
                .thenApply(outcomes -> message.reason() == DeliveryReason.TEST
                        ? outcomes
                        : outcomes.stream().map(Reteller::withoutEcho).toList());
    }

    @Override
    public void close() {
        endpoint.close();
    }

    /** Such a body may name a shopper, and an answer that repeats it must not reach the attempt log. */
    private static Outcome withoutEcho(Outcome outcome) {
        return new Outcome(outcome.error(), outcome.httpStatus(), null, outcome.retryAfter());
    }
}
