package io.shelfwire.server.admin;

import io.shelfwire.core.event.Event;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.ofm.RevisionConflict;
import io.shelfwire.core.schema.Kinds;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Compares an org's three accounts of itself, while it goes on working. State and log commit together, and so do feed and
 * read tables, so within one snapshot each pair must agree exactly. Only between log and feed is there a lag to wait out.
 */
record Verification(Database database, UUID org, Differences found) {

    private static final String LOG_END =
            "select coalesce(max(position), 0), count(*) from event_log where org_guid = ?";

    /** Each record with the count and the last of its events, and each entity of the log that has no record. */
    private static final String RECORDS = """
            with logged as (
                select replace((e->>'service') || '_' || (e->'entity'->>'type'), '-', '_') as home, cast(e->'entity'->>'id' as uuid) as id,
                       count(*) as events, max(cast(e->'entity'->>'version' as bigint)) as version, max(position) as last
                from (select position, cast(payload as jsonb) as e from event_log where org_guid = ? offset 0) log
                group by 1, 2
            )
            select home, id, held.version, held.state::text, logged.events, logged.version, (select payload from event_log where position = last)
            from (%s) held full join logged using (home, id)
            """;

    private static final String UNFED = """
            select count(*) from event_log e
            where org_guid = ? and position <= %d and not exists (select from feed_event f where f.event_id = e.event_id)
            """;

    /** Each query gives a sentence for each difference that it finds. */
    private static final List<String> CHECKS = List.of("""
            select 'event ' || coalesce(e.event_id, f.event_id) || case
                when f.event_id is null then ' is in the log but not in the feed'
                when e.event_id is null then ' is in the feed but not in the log'
                else ' is not the same in the feed as in the log' end
            from (select * from event_log where org_guid = ?) e full join (select * from feed_event where org_guid = ?) f using (event_id)
            where case when f.event_id is null then e.position <= %d
                       else cast(e.payload as jsonb) is distinct from cast(f.payload as jsonb) - 'sequence' end
            """, """
            select 'the feed goes from sequence ' || before || ' to ' || sequence
            from (select sequence, lag(sequence, 1, 0::bigint) over (order by sequence) as before from feed_event where org_guid = ?) numbered
            where sequence <> before + 1
            """, """
            select 'stock ' || s.id || ': its card has ' || lines || ' lines that add up to ' || total
                || ', but it has had ' || s.version || ' movements and has ' || (s.state->>'on_hand') || ' on hand'
            from view_stock s, lateral (
                select count(*) as lines, coalesce(sum(cast(c.state->'qty_delta' as numeric)), 0) as total from view_card_entry c
                where c.variant_id = cast(s.state->>'variant_id' as uuid) and c.logical_guid = s.logical_guid) card
            where s.org_guid = ? and (lines <> s.version or total <> cast(s.state->'on_hand' as numeric))
            """, """
            select 'the card line of event ' || c.id || ' does not say what the event does'
            from feed_event f join view_card_entry c on c.id = f.event_id, lateral (select cast(f.payload as jsonb) as e) event
            where f.org_guid = ?
              and (c.state->'sequence', c.state->'qty_delta', c.state->'on_hand_after', c.state->'available_after', c.state->'variant_id', c.state->'reason', to_jsonb(c.version))
                  is distinct from (e->'sequence', e->'data'->'qty_delta', e->'data'->'on_hand', e->'data'->'available', e->'data'->'variant_id', e->'reason', e->'entity'->'version')
            """, """
            with owed as (
                select logical_guid, cast(piece->>'variant_id' as uuid) as variant_id, bucket, sum(amount * cast(piece->'qty' as numeric)) as amount
                from (
                    select logical_guid, line, cast(line->'remaining_qty' as numeric) as amount,
                           case state->>'hold_type' when 'reservation' then 'reserved' when 'allocation' then 'allocated' else 'committed' end as bucket
                    from ics_hold, jsonb_array_elements(state->'lines') line where org_guid = ? and status = 'active'
                    union all
                    select dest_logical_guid, line, cast(line->'qty'->'qty' as numeric), 'in_transit'
                    from ics_transfer_shipment, jsonb_array_elements(state->'lines') line where org_guid = ? and status = 'shipped'
                ) lines, jsonb_array_elements(coalesce(line->'parts', jsonb_build_array(jsonb_build_object('variant_id', line->'variant_id', 'qty', 1)))) piece
                group by 1, 2, 3
            ), booked as (
                select logical_guid, variant_id, bucket, cast(state->bucket as numeric) as amount
                from ics_stock, unnest(array['reserved', 'allocated', 'committed', 'in_transit']) bucket where org_guid = ?
            )
            select 'variant ' || variant_id || ' at ' || logical_guid || ' has ' || coalesce(booked.amount, 0) || ' ' || bucket
                || ', but its holds and shipments add up to ' || coalesce(owed.amount, 0)
            from booked full join owed using (logical_guid, variant_id, bucket)
            where coalesce(booked.amount, 0) <> coalesce(owed.amount, 0)
            """);

    /** Gives the number of events in the log. */
    long run(Duration patience) throws SQLException, InterruptedException {
        long[] end = new long[2];
        database.newSnapshot();
        database.each(LOG_END, org, row -> {
            end[0] = row.getLong(1);
            end[1] = row.getLong(2);
        });
        awaitFeed(end[0], System.nanoTime() + patience.toNanos());
        stateAgainstLog();
        for (String check : CHECKS) {
            database.each(check.formatted(end[0]), org, row -> found.add(row.getString(1)));
        }
        new ReadTableCheck(database, org, found).run();
        return end[1];
    }

    /** Leaves the snapshot in which the feed was seen to have caught up, or in which time ran out. */
    private void awaitFeed(long position, long deadlineNanos) throws SQLException, InterruptedException {
        AtomicLong unfed = new AtomicLong();
        while (true) {
            database.each(UNFED.formatted(position), org, row -> unfed.set(row.getLong(1)));
            if (unfed.get() == 0 || System.nanoTime() - deadlineNanos > 0) {
                return;
            }
            Thread.sleep(250);
            database.newSnapshot();
        }
    }

    private void stateAgainstLog() throws SQLException {
        Map<String, Kind<?>> kinds = Kinds.ALL.stream()
                .filter(kind -> kind.ownedByOrg() && !kind.changes().isEmpty() && !kind.equals(RevisionConflict.KIND))
                .collect(Collectors.toMap(Kind::table, Function.identity()));
        String tables = kinds.keySet().stream()
                .map(table ->
                        "select '%s' as home, id, version, state from %s where org_guid = ?".formatted(table, table))
                .collect(Collectors.joining(" union all "));
        database.each(RECORDS.formatted(tables), org, row -> {
            Kind<?> kind = kinds.get(row.getString(1));
            if (kind != null) {
                compare(kind, row);
            }
        });
    }

    private void compare(Kind<?> kind, ResultSet row) throws SQLException {
        String record = kind.noun() + " " + row.getString(2);
        long version = row.getLong(3);
        long events = row.getLong(5);
        if (row.getString(4) == null) {
            found.add(record + " has events but no current state");
        } else if (events != version || row.getLong(6) != version) {
            found.add(record + " is at version " + version + ", but the log has " + events
                    + " of its events, up to version " + row.getLong(6));
        } else {
            Identified state = Json.load(row.getString(4), kind.type()).forEvents();
            Identified told = Json.load(Json.load(row.getString(7), Event.class).data(), kind.type());
            found.compare(
                    Json.PUBLIC.valueToTree(state),
                    Json.PUBLIC.valueToTree(told),
                    record + ": its state and its last event");
        }
    }
}
