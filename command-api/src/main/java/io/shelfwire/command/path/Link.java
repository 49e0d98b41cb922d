package io.shelfwire.command.path;

import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import java.util.List;

/** How a command reaches PostgreSQL: through a transaction of its own, or as one of a {@link Group}. */
interface Link {
    String SHARE_TURN = "select 1 from pg_advisory_xact_lock_shared($1)";

    <T extends Identified> Uni<List<Stored<T>>> read(Read<T> read);

    Uni<?> shareTurn(long key);

    /** For anything else, which takes a transaction of its own. */
    Sql sql();

    record Alone(Sql sql) implements Link {
        @Override
        public <T extends Identified> Uni<List<Stored<T>>> read(Read<T> read) {
            return read.from(sql);
        }

        @Override
        public Uni<?> shareTurn(long key) {
            return sql.select(SHARE_TURN, key);
        }
    }
}
