package io.shelfwire.core.event;

import io.quarkus.reactive.datasource.ReactiveDataSource;
import io.shelfwire.core.store.Pools;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import org.jboss.logging.Logger;

/** Which generation of Kafka's content is current; the table {@code pipeline} explains them. The methods block. */
@Singleton
public final class Pipeline {

    private static final Logger LOG = Logger.getLogger(Pipeline.class);
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final long POLL_MILLIS = 200;

    private final Pool pool;

    Pipeline(@ReactiveDataSource(Pools.PIPELINE) Pool pool) {
        this.pool = pool;
    }

    /** The current generation, once the relay has made its topics. */
    public String awaitGeneration() throws InterruptedException {
        Optional<String> ready = Optional.empty();
        for (long pause = 0; ready.isEmpty(); pause = POLL_MILLIS) {
            Thread.sleep(pause);
            ready = run("select generation from pipeline where topic_ids is not null", Tuple.tuple());
        }
        return ready.get();
    }

    /** False too while PostgreSQL is away. */
    public boolean hasLeft(String generation) {
        try {
            return run("select generation from pipeline where generation <> $1", Tuple.of(generation))
                    .isPresent();
        } catch (RuntimeException e) {
            return false;
        }
    }

    /** Begins the next generation, unless someone else has already. */
    public void renew(String lost, String why) {
        LOG.errorf("%s, so Kafka is being filled again from PostgreSQL", why);
        Optional<String> unused = run("select cast(renew_pipeline($1) as text)", Tuple.of(lost));
    }

    private Optional<String> run(String sql, Tuple values) {
        return pool.preparedQuery(sql).execute(values).await().atMost(PATIENCE).stream()
                .findFirst()
                .map(row -> row.getString(0));
    }
}
