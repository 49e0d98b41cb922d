package io.shelfwire.delivery;

import java.util.HashSet;
import java.util.Set;
import java.util.UUID;

/**
 * The entities that have parked events. Past a limit it stops keeping track and holds them all, which is slower but just
 * as right: an event that is parked behind nothing is due at once.
 */
final class Holds {

    static final int LIMIT = 10_000;

    private final int limit;
    private final Set<UUID> entities = new HashSet<>();
    private boolean all;

    Holds(Set<UUID> held, int limit) {
        this.limit = limit;
        held.forEach(this::add);
    }

    boolean contains(UUID entity) {
        return all || entities.contains(entity);
    }

    void add(UUID entity) {
        if (!all && entities.add(entity) && entities.size() > limit) {
            all = true;
            entities.clear();
        }
    }

    void remove(UUID entity) {
        entities.remove(entity);
    }

    void clear() {
        all = false;
        entities.clear();
    }
}
