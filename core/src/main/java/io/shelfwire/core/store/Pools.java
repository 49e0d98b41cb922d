package io.shelfwire.core.store;

import java.util.List;

/** The names of the connection pools. Commands have the unnamed one to themselves. */
public final class Pools {

    /** Its connections cannot write. For queries and authentication. */
    public static final String READER = "reader";

    /** Like the reader's, but each statement is planned for its own values and has a time limit. For filters and searches. */
    public static final String SEARCH = "search";

    /** For the sink and the file store. */
    public static final String PIPELINE = "pipeline";

    /** For the delivery engine, so that failing subscribers cannot hold up the sink. */
    public static final String DELIVERY = "delivery";

    /** For the workers on imports and exports, each of which keeps a connection. */
    public static final String BULK = "bulk";

    public static final List<String> NAMED = List.of(READER, SEARCH, PIPELINE, DELIVERY, BULK);

    private Pools() {}
}
