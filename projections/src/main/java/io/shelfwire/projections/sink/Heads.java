package io.shelfwire.projections.sink;

import io.shelfwire.core.event.FeedEntry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Holds a generation's entries against the feed table, so that a number is never skipped and never means two events. */
final class Heads {

    /** The topic cannot be the continuation of the table. */
    static final class Diverged extends RuntimeException {
        private static final long serialVersionUID = 1;

        Diverged(String why) {
            super(why);
        }
    }

    private static final int LOOKS_FOR_A_COMMIT = 100;

    private final Map<UUID, Long> heads = new HashMap<>();
    private final ReadTables tables;

    Heads(ReadTables tables) {
        this.tables = tables;
    }

    /** The entries that the table lacks. The caller must store them, or else {@link #forget}. */
    List<FeedEntry> fresh(List<FeedEntry> entries) throws InterruptedException {
        List<FeedEntry> fresh = new ArrayList<>();
        List<FeedEntry> replayed = new ArrayList<>();
        for (FeedEntry entry : entries) {
            long head = heads.computeIfAbsent(entry.orgGuid(), tables::head);
            long sequence = entry.event().sequence();
            if (sequence > head + 1) {
                throw new Diverged(
                        "The feed topic skips from " + head + " to " + sequence + " in org " + entry.orgGuid());
            }
            (sequence <= head ? replayed : fresh).add(entry);
            heads.put(entry.orgGuid(), Math.max(head, sequence));
        }
        if (!replayed.isEmpty() && !tables.hasAll(replayed)) {
            throw new Diverged("The feed topic numbers events otherwise than the feed table");
        }
        awaitLogged(fresh);
        return fresh;
    }

    void forget() {
        heads.clear();
    }

    /** The relay can read a commit a moment before other sessions see it. One that never shows was lost, as in a failover. */
    private void awaitLogged(List<FeedEntry> entries) throws InterruptedException {
        for (int looks = 0; !entries.isEmpty() && !tables.areLogged(entries); looks++) {
            if (looks == LOOKS_FOR_A_COMMIT) {
                throw new Diverged("The feed topic has events that the event log lacks");
            }
            Thread.sleep(100);
        }
    }
}
