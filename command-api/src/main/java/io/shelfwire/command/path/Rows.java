package io.shelfwire.command.path;

import java.util.HashMap;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import java.util.List;
import java.util.Map;
import jakarta.inject.Singleton;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import io.shelfwire.core.store.Where;
import static java.util.Objects.requireNonNull;

import jakarta.persistence.metamodel.EntityType;
import org.hibernate.reactive.mutiny.Mutiny;

/** Loads and stores records through Hibernate Reactive. */
@Singleton
final class Rows {

    private final Map<String, Class<? extends Row>> entities = new HashMap<>();

    Rows(Mutiny.SessionFactory sessions) {
        for (EntityType<?> entity : sessions.getMetamodel().getEntities()) {
            entities.put(entity.getName(), entity.getJavaType().asSubclass(Row.class));
        }
    }

    <T extends Identified> Uni<List<Stored<T>>> select(
            Mutiny.StatelessSession session, Kind<T> kind, Where where, String tail) {
        String columns = "id, org_guid, version, cast(state as text) as state, created_at, updated_at";
        return query(session, columns, kind, where, tail, entity(kind))
                .getResultList()
                .map(rows -> rows.stream().map(row -> row.as(kind)).toList());
    }

    Uni<Long> count(Mutiny.StatelessSession session, Kind<?> kind, Where where) {
        return query(session, "count(*)", kind, where, "", Long.class).getSingleResult();
    }

    Uni<?> advisoryLock(Mutiny.StatelessSession session, long key) {
        return session.createNativeQuery("select 1 from pg_advisory_xact_lock(?1)", Integer.class)
                .setParameter(1, key)
                .getSingleResult();
    }

    Uni<Void> insert(Mutiny.StatelessSession session, List<Stored<?>> records) {
        return records.isEmpty() ? Uni.createFrom().voidItem() : session.insertMultiple(rows(records));
    }

    Uni<Void> update(Mutiny.StatelessSession session, List<Stored<?>> records) {
        return records.isEmpty() ? Uni.createFrom().voidItem() : session.updateMultiple(rows(records));
    }

    private static <R> Mutiny.SelectionQuery<R> query(
            Mutiny.StatelessSession session, String columns, Kind<?> kind, Where where, String tail, Class<R> result) {
        Mutiny.SelectionQuery<R> query = session.createNativeQuery(
                "select " + columns + " from " + kind.table() + " where " + where.numbered('?') + " " + tail, result);
        for (int i = 0; i < where.values().size(); i++) {
            query.setParameter(i + 1, where.values().get(i));
        }
        return query;
    }

    private List<Row> rows(List<Stored<?>> records) {
        return records.stream().map(this::row).toList();
    }

    private Row row(Stored<?> record) {
        try {
            return entity(record.kind()).getConstructor().newInstance().holding(record);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the entity of " + record.kind().table() + " must be public", e);
        }
    }

    private Class<? extends Row> entity(Kind<?> kind) {
        return requireNonNull(entities.get(kind.table()), () -> "no entity is named " + kind.table());
    }
}
