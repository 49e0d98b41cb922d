package io.shelfwire.delivery;

import java.util.List;
import java.util.concurrent.CompletionStage;

/** The way to one subscriber. It has its own connections, so that a slow subscriber holds up nobody else's. */
public interface Destination {

    /** How many messages one request can carry. */
    int batchSize();

    /**
     * Makes one attempt at each message, and gives the outcomes in the same order, within the configured time-out. No
     * two of the messages are about the same entity. It is called on an event loop, and must not block.
     */
    CompletionStage<List<Outcome>> send(List<Message> messages);

    void close();
}
