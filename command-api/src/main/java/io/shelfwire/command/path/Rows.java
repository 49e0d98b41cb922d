package io.shelfwire.command.path;

import static java.util.Objects.requireNonNull;

import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.persistence.metamodel.EntityType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hibernate.reactive.mutiny.Mutiny;

/** Stores records as Hibernate entities, in batches. */
@Singleton
final class Rows {

    private final Map<String, Class<? extends Row>> entities = new HashMap<>();

    Rows(Mutiny.SessionFactory sessions) {
        for (EntityType<?> entity : sessions.getMetamodel().getEntities()) {
            entities.put(entity.getName(), entity.getJavaType().asSubclass(Row.class));
        }
    }

    Uni<Void> insert(Mutiny.StatelessSession session, List<Stored<?>> records) {
        return records.isEmpty() ? Uni.createFrom().voidItem() : session.insertMultiple(rows(records));
    }

    Uni<Void> update(Mutiny.StatelessSession session, List<Stored<?>> records) {
        return records.isEmpty() ? Uni.createFrom().voidItem() : session.updateMultiple(rows(records));
    }

    private List<Row> rows(List<Stored<?>> records) {
        return records.stream().map(this::row).toList();
    }

    private Row row(Stored<?> record) {
        String table = record.kind().table();
        try {
            return requireNonNull(entities.get(table), () -> "no entity is named " + table)
                    .getConstructor()
                    .newInstance()
                    .holding(record);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the entity of " + table + " must be public", e);
        }
    }
}
