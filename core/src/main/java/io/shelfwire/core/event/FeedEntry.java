package io.shelfwire.core.event;

import io.shelfwire.core.pmc.Tally;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/**
 * A record of the feed topic: a numbered event, and the rows and counts that it changes in the read tables. They travel together
 * so that the sink can store them in one transaction, and as finished JSON so that no reader writes them again.
 */
public record FeedEntry(UUID orgGuid, FeedEvent event, List<ViewRow> rows, List<Tally> tallies) {

    /** The new content of one row of a read table. */
    public record ViewRow(String table, UUID id, long version, String state, Instant createdAt, Instant updatedAt) {}
}
