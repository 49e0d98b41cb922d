package io.shelfwire.core.subscriber;

import io.shelfwire.core.Side;
import io.shelfwire.core.ipm.Webhook;
import io.shelfwire.core.rbs.Subscription;
import io.shelfwire.core.store.Kind;

/** The records that go with one way of delivering. */
public record Transport<S extends Subscriber>(Kind<S> subscribers, Kind<Dispatch> dispatches, Side side) {

    public static final Transport<Webhook> WEBHOOKS = new Transport<>(Webhook.KIND, Dispatch.TO_WEBHOOK, Side.WEBHOOKS);
    public static final Transport<Subscription> QUEUES =
            new Transport<>(Subscription.KIND, Dispatch.TO_QUEUE, Side.QUEUES);

    public String name() {
        return subscribers.noun();
    }

    /** What a subscriber's id is called in requests and messages. */
    public String idField() {
        return name() + "_id";
    }
}
