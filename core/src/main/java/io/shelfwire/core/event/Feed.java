package io.shelfwire.core.event;

import io.shelfwire.core.store.ReadOnlyLookup;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;

/** Reads an org's numbered events from the feed table. The table never has a gap: it is a prefix of the feed. */
public final class Feed {

    /** Some events in sequence order, and whether more matched than were taken. */
    public record Slice(List<FeedEvent> events, boolean more) {}

    private record Sized(long sequence, int bytes) {}

    private Feed() {}

    /** The org's highest sequence, or 0. */
    public static Uni<Long> head(ReadOnlyLookup org) {
        return org.query("select coalesce(max(sequence), 0) from feed_event", Where.ANY, "", row -> row.getLong(0))
                .map(rows -> rows.get(0));
    }

    public static Uni<Long> count(ReadOnlyLookup org, Where where) {
        return org.query("select count(*) from feed_event", where, "", row -> row.getLong(0))
                .map(rows -> rows.get(0));
    }

    /** The first matches, up to a count and a size. Sizes are looked at first, so that large events cannot fill memory. */
    public static Uni<Slice> read(ReadOnlyLookup org, Where where, int maxEvents, int maxBytes) {
        return org.query(
                        "select sequence, octet_length(payload) from feed_event",
                        where,
                        "order by sequence limit " + (maxEvents + 1),
                        row -> new Sized(row.getLong(0), row.getInteger(1)))
                .chain(matches -> {
                    List<Long> taken = new ArrayList<>();
                    for (long bytes = 0; taken.size() < Math.min(maxEvents, matches.size()) && bytes < maxBytes; ) {
                        Sized next = matches.get(taken.size());
                        taken.add(next.sequence());
                        bytes += next.bytes();
                    }
                    return numbered(org, taken).map(events -> new Slice(events, matches.size() > taken.size()));
                });
    }

    private static Uni<List<FeedEvent>> numbered(ReadOnlyLookup org, List<Long> sequences) {
        if (sequences.isEmpty()) {
            return Uni.createFrom().item(List.of());
        }
        return org.query(
                "select sequence, event_id, entity_id, service, action, logical_guid, channel_code, occurred_at, payload from feed_event",
                Where.of("sequence = any(?)", (Object) sequences.toArray(Long[]::new)),
                "order by sequence",
                row -> new FeedEvent(
                        row.getLong(0),
                        row.getUUID(1),
                        row.getUUID(2),
                        row.getString(3),
                        row.getString(4),
                        row.getUUID(5),
                        row.getString(6),
                        row.getOffsetDateTime(7).toInstant(),
                        row.getString(8)));
    }
}
