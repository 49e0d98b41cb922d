package io.shelfwire.core;

/** The roles that a server can play. One process may play all of them. */
public enum Side {
    /** Write routes and the relay from the event log to Kafka. */
    COMMAND,
    /** Read routes. */
    QUERY,
    /** Numbering, folding and the read tables. */
    PROJECTIONS,
    /** Delivery over HTTP. */
    WEBHOOKS,
    /** Delivery to SQS. */
    QUEUES;

    /** The side that serves the routes of this class. */
    public static Side serving(Class<?> routes) {
        return routes.getName().startsWith("io.shelfwire.query.")
                        || routes.getName().endsWith("Queries")
                ? QUERY
                : COMMAND;
    }
}
