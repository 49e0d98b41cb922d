package io.shelfwire.core.subscriber;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.ReadOnlyLookup;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;

/** Reads what the delivery engine has recorded about an org's subscribers. */
public record DeliveryLog(ReadOnlyLookup org) {

    private static final String ATTEMPTS = """
            select id, delivery_id, nullif(track_id, subscriber_id), event_id, sequence, reason, attempt, delivered,
                   exhausted, http_status, duration_ms, error, response, attempted_at
            from delivery_attempt""";

    private static final String STANDINGS = """
            select id, health,
                   case when finished then 0 else greatest(0,
                       (select max(sequence) from feed_event f where f.org_guid = t.org_guid) - position) end,
                   (select count(*) from delivery_parked where track_id = t.id),
                   (select count(*) from delivery_attempt a where a.subscriber_id = t.id and a.exhausted)
            from delivery_track t""";

    /** An attempt with its place in the log. */
    public record Entry(long position, Attempt attempt) {}

    /**
     * Where a subscriber's live deliveries stand. The figures are saved about twice a second.
     *
     * @param backlog events of the feed that it has not got to, including any that its filters will pass over
     * @param retrying events that failed, or wait behind one that did
     * @param exhausted events that were given up on, and have not been replayed with success
     */
    public record Report(@JsonUnwrapped Health health, long backlog, long retrying, long exhausted) {
        public static final Report NONE = new Report(Health.UNTRIED, 0, 0, 0);
    }

    /** How far a replay or test has come. {@code failed} counts events that used up their attempts. */
    public record Tally(UUID dispatchId, long delivered, long failed, long pending) {
        public static Tally before(Dispatch dispatch) {
            return new Tally(dispatch.id(), 0, 0, dispatch.eventCount());
        }
    }

    public Uni<Map<UUID, Report>> reports(Collection<UUID> subscriberIds) {
        return org.query(STANDINGS, Where.ids(subscriberIds), "", row -> {
                    Health health =
                            row.getString(1) == null ? Health.UNTRIED : Json.load(row.getString(1), Health.class);
                    return Map.entry(
                            row.getUUID(0), new Report(health, row.getLong(2), row.getLong(3), row.getLong(4)));
                })
                .map(reports -> reports.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    public Uni<Tally> tally(Dispatch dispatch) {
        return org.query(
                        "select delivered, exhausted, finished from delivery_track",
                        Where.id(dispatch.id()),
                        "",
                        row -> {
                            long left = Math.max(0, dispatch.eventCount() - row.getLong(0) - row.getLong(1));
                            return new Tally(
                                    dispatch.id(), row.getLong(0), row.getLong(1), row.getBoolean(2) ? 0 : left);
                        })
                .map(found -> found.isEmpty() ? Tally.before(dispatch) : found.get(0));
    }

    /** Newest first. */
    public Uni<List<Entry>> attempts(UUID subscriberId, Where where, int limit) {
        return org.query(
                ATTEMPTS,
                Where.of("subscriber_id = ?", subscriberId).and(where),
                "order by id desc limit " + limit,
                row -> new Entry(
                        row.getLong(0),
                        new Attempt(
                                row.getUUID(1),
                                row.getUUID(2),
                                row.getUUID(3),
                                row.getLong(4),
                                DeliveryReason.valueOf(row.getString(5)),
                                row.getLong(6),
                                row.getBoolean(7),
                                row.getBoolean(8),
                                row.getLong(9),
                                row.getLong(10),
                                row.getString(11),
                                row.getString(12),
                                row.getOffsetDateTime(13).toInstant())));
    }
}
