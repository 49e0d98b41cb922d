package io.shelfwire.command.relay;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.reactive.datasource.ReactiveDataSource;
import io.quarkus.scheduler.Scheduled;
import io.shelfwire.core.OffDuty;
import io.shelfwire.core.store.Pools;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** Reports each row of the view {@code pipeline_lag} as a gauge. */
@Singleton
final class LagMetrics {

    private final Map<String, AtomicLong> gauges = new ConcurrentHashMap<>();
    private final Pool pool;
    private final MeterRegistry metrics;

    LagMetrics(@ReactiveDataSource(Pools.PIPELINE) Pool pool, MeterRegistry metrics) {
        this.pool = pool;
        this.metrics = metrics;
    }

    @Scheduled(every = "15s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP, skipExecutionIf = OffDuty.class)
    Uni<Void> read() {
        return pool.query("select name, value from pipeline_lag")
                .execute()
                .invoke(rows -> rows.forEach(row -> report(row.getString(0), Math.round(row.getDouble(1)))))
                .onItemOrFailure()
                .invoke((rows, failure) -> report("database_up", failure == null ? 1 : 0))
                .replaceWithVoid();
    }

    private void report(String name, long value) {
        gauges.computeIfAbsent(name, first -> requireNonNull(metrics.gauge("shelfwire." + name, new AtomicLong())))
                .set(value);
    }
}
