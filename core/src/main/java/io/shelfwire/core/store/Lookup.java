package io.shelfwire.core.store;

import io.shelfwire.core.error.Refusal;
import io.smallrye.mutiny.Uni;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;

/** Reads records. A lookup is made for one org and adds that org to every condition, so that no caller can forget it. */
public abstract class Lookup {

    /** The org whose records this lookup sees. */
    protected abstract UUID orgGuid();

    /** Runs {@code select … from table where condition tail}. */
    protected abstract <T extends Identified> Uni<List<Stored<T>>> select(Kind<T> kind, Where where, String tail);

    /** The record, or a 404 that names the field which the id came from. */
    public <T extends Identified> Uni<Stored<T>> get(Kind<T> kind, UUID id, String field) {
        return find(kind, id).map(found -> found.orElseThrow(() -> Refusal.notFound(field)));
    }

    public <T extends Identified> Uni<Stored<T>> get(Kind<T> kind, Where where, String field) {
        return find(kind, where).map(found -> found.orElseThrow(() -> Refusal.notFound(field)));
    }

    public <T extends Identified> Uni<Optional<Stored<T>>> find(Kind<T> kind, UUID id) {
        return find(kind, Where.id(id));
    }

    public <T extends Identified> Uni<Optional<Stored<T>>> find(Kind<T> kind, Where where) {
        return select(kind, scoped(kind, where), "limit 1").map(Lookup::first);
    }

    /** The first matches in id order. */
    public <T extends Identified> Uni<List<Stored<T>>> list(Kind<T> kind, Where where, int limit) {
        return list(kind, where, "id", limit);
    }

    public <T extends Identified> Uni<List<Stored<T>>> list(Kind<T> kind, Where where, String order, int limit) {
        return select(kind, scoped(kind, where), "order by " + order + " limit " + limit);
    }

    /** Every match in id order: only for a condition whose matches a stated limit bounds. */
    public <T extends Identified> Uni<List<Stored<T>>> all(Kind<T> kind, Where where) {
        return select(kind, scoped(kind, where), "order by id");
    }

    /** The states of {@link #all} the matches. */
    public <T extends Identified> Uni<List<T>> states(Kind<T> kind, Where where) {
        return all(kind, where).map(found -> found.stream().map(Stored::state).toList());
    }

    /** The match that comes first in this order. */
    public <T extends Identified> Uni<Optional<Stored<T>>> firstBy(Kind<T> kind, Where where, String order) {
        return list(kind, where, order, 1).map(Lookup::first);
    }

    /** Those of the records that exist, by id. */
    public <T extends Identified> Uni<Map<UUID, T>> byId(Kind<T> kind, Collection<UUID> ids) {
        if (ids.isEmpty()) {
            return Uni.createFrom().item(Map.of());
        }
        return select(kind, scoped(kind, Where.ids(ids)), "")
                .map(found -> found.stream().collect(Collectors.toMap(Stored::id, Stored::state)));
    }

    /** Finds a record in whichever org holds it: only for secrets and codes that themselves identify the org. */
    public <T extends Identified> Uni<Optional<Stored<T>>> findInAnyOrg(Kind<T> kind, Where where) {
        return select(kind, where, "limit 1").map(Lookup::first);
    }

    protected final Where scoped(Kind<?> kind, Where where) {
        return kind.ownedByOrg() ? Where.of("org_guid = ?", orgGuid()).and(where) : where;
    }

    protected static <T> Optional<T> first(List<T> found) {
        return found.stream().findFirst();
    }
}
