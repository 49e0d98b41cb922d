package io.shelfwire.delivery;

import java.util.concurrent.atomic.AtomicLong;

/** The memory that all of a node's schedules share, counted in characters of events. */
final class Budget {

    /** Every schedule may hold this much whatever the others hold, so that none can stop another. */
    static final int ASSURED = 32 << 10;

    private static final int MOST_FOR_ONE = 4 << 20;
    private static final long TOTAL = 24 << 20;

    private final AtomicLong used = new AtomicLong();

    /**
     * How much more a schedule may take that holds this much. It may overshoot by one event. A failing one gets only what
     * is assured, which leaves the rest to those that can use it.
     */
    int allowance(long held, boolean failing) {
        return (int) Math.max(
                0, Math.min((failing ? ASSURED : MOST_FOR_ONE) - held, Math.max(ASSURED - held, TOTAL - used.get())));
    }

    void add(long characters) {
        used.addAndGet(characters);
    }
}
