package io.shelfwire.command.path;

import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** One statement that a command reads records with. Its condition has the org in it. */
record Read<T extends Identified>(Kind<T> kind, Where where, String tail, Locking locking) {
    enum Locking {
        NONE(""),
        SHARE(" for share"),
        LOCK(" for no key update");

        private final String clause;

        Locking(String clause) {
            this.clause = clause;
        }
    }

    private static final String OF_ONE_ID =
            inOrg(Stored.NO_ORG, Where.id(Ids.UNKNOWN)).sql();
    private static final String OF_SOME_IDS =
            inOrg(Stored.NO_ORG, Where.ids(List.of())).sql();
    private static final String IN_ID_ORDER = "order by id";

    static <T extends Identified> Read<T> of(Kind<T> kind, UUID orgGuid, Collection<UUID> ids, Locking locking) {
        return new Read<>(kind, inOrg(orgGuid, Where.ids(ids)), IN_ID_ORDER, locking);
    }

    /** The ids in PostgreSQL's order, if it asks for just those of an org's records and for all of them. */
    Optional<List<UUID>> ids() {
        if (where.sql().equals(OF_ONE_ID)) {
            return Optional.of(List.of((UUID) where.values().get(1)));
        }
        if (where.sql().equals(OF_SOME_IDS) && (tail.isEmpty() || tail.equals(IN_ID_ORDER))) {
            return Optional.of(Arrays.stream((UUID[]) where.values().get(1))
                    .distinct()
                    .sorted(Comparator.comparing(UUID::toString))
                    .toList());
        }
        return Optional.empty();
    }

    Uni<List<Stored<T>>> from(Sql sql) {
        return sql.select(
                        where.query(kind.select(), tail + locking.clause),
                        where.values().toArray())
                .map(found -> found.stream()
                        .map(row -> kind.load(column -> row[column]))
                        .toList());
    }

    private static Where inOrg(UUID orgGuid, Where where) {
        return Where.of("org_guid = ?", orgGuid).and(where);
    }
}
