package io.shelfwire.core.store;

import io.shelfwire.core.Service;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Json;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.UUID;
import java.util.function.IntFunction;

/**
 * A kind of record. Its table has the columns of {@code record_template}: the state as JSON, and beside it whatever
 * columns the migration derives from the state for lookups and constraints.
 *
 * @param noun the entity type in events, and the first part of their action
 * @param ownedByOrg false for identity records, which belong to no tenant
 * @param numberedRevisions whether its revisions are integers from 1 rather than opaque strings
 * @param changes every kind of event that such a record can have
 */
public record Kind<T extends Identified>(
        Service service,
        String noun,
        String table,
        Class<T> type,
        boolean ownedByOrg,
        boolean numberedRevisions,
        List<Class<? extends Change>> changes) {

    /** A record that belongs to an org, in the table {@code service_noun}. */
    @SafeVarargs
    public static <T extends Identified> Kind<T> of(
            Service service, String noun, Class<T> type, Class<? extends Change>... changes) {
        return new Kind<>(
                service,
                noun,
                service.id() + "_" + noun.replace('-', '_'),
                type,
                true,
                service.hasNumberedRevisions(),
                List.of(changes));
    }

    /** A row of a read table, which the projections fold from events. */
    public static <T extends Identified> Kind<T> view(Service service, String noun, Class<T> type) {
        return new Kind<>(
                service, noun, "view_" + noun.replace('-', '_'), type, true, service.hasNumberedRevisions(), List.of());
    }

    /** The same kind, belonging to no org. Its events carry ids alone and reach no tenant. */
    public Kind<T> withoutOrg() {
        return new Kind<>(service, noun, table, type, false, numberedRevisions, changes);
    }

    /** The same kind, with integer revisions in a service whose others are opaque. */
    public Kind<T> withNumberedRevisions() {
        return new Kind<>(service, noun, table, type, ownedByOrg, true, changes);
    }

    /** The name of the field that holds such a record's id in PVM. */
    public String idField() {
        return noun.replace('-', '_') + "_id";
    }

    /** The action of an event, such as {@code variant-status-changed}. */
    public String action(Class<? extends Change> change) {
        if (!changes.contains(change)) {
            throw new IllegalArgumentException(noun + " does not declare " + change.getSimpleName());
        }
        return noun + "-" + Json.fieldName(change.getSimpleName()).replace('_', '-');
    }

    /** The start of a query for these records. */
    public String select() {
        return "select org_guid, version, state::text, created_at, updated_at from " + table;
    }

    /** A row of {@link #select}, given as its values by column index. */
    public Stored<T> load(IntFunction<Object> column) {
        return new Stored<>(
                this,
                (UUID) column.apply(0),
                (Long) column.apply(1),
                Json.load((String) column.apply(2), type),
                ((OffsetDateTime) column.apply(3)).toInstant(),
                ((OffsetDateTime) column.apply(4)).toInstant());
    }
}
