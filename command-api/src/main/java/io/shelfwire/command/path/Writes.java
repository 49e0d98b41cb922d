package io.shelfwire.command.path;

import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;

/** The records that a command has decided on and not yet written. Tables keep the order of the decisions, for foreign keys; within a table, ids give the order. */
final class Writes {

    private record Key(String table, UUID id) {}

    private final Map<Key, Stored<?>> updates = new LinkedHashMap<>();
    private final Map<String, SortedMap<UUID, Stored<?>>> insertsByTable = new LinkedHashMap<>();
    private List<Kind<?>> leading = List.of();

    void insert(Stored<?> record) {
        insertsInto(record.kind()).put(record.id(), record);
    }

    void update(Stored<?> record) {
        if (insertsInto(record.kind()).replace(record.id(), record) == null) {
            updates.put(new Key(record.kind().table(), record.id()), record);
        }
    }

    /** From now on these tables come first, in this order. */
    void lead(List<Kind<?>> kinds) {
        leading = kinds;
        leading.forEach(this::insertsInto);
    }

    /** Adds what a later command has decided. */
    void addAll(Writes later) {
        later.insertsByTable.forEach((table, records) -> {
            SortedMap<UUID, Stored<?>> own = insertsByTable.computeIfAbsent(table, first -> new TreeMap<>());
            if (!Collections.disjoint(own.keySet(), records.keySet())) {
                throw new Refusal(Problem.CONFLICT, "Two commands have made the same record.");
            }
            own.putAll(records);
        });
        later.updates.values().forEach(this::update);
    }

    Stream<Stored<?>> all() {
        return Stream.concat(
                insertsByTable.values().stream().flatMap(records -> records.values().stream()),
                updates.values().stream());
    }

    /** Inserts first. */
    Uni<Void> flush(Rows rows, Sql sql) {
        List<Stored<?>> inserted = new ArrayList<>();
        insertsByTable.values().forEach(records -> inserted.addAll(records.values()));
        List<Stored<?>> updated = List.copyOf(updates.values());
        clear();
        return rows.insert(sql.session(), inserted).chain(() -> rows.update(sql.session(), updated));
    }

    void clear() {
        insertsByTable.clear();
        updates.clear();
        lead(leading);
    }

    /** A table takes its place in the order when it is first touched, even if that is by an update. */
    private SortedMap<UUID, Stored<?>> insertsInto(Kind<?> kind) {
        return insertsByTable.computeIfAbsent(kind.table(), table -> new TreeMap<>());
    }
}
