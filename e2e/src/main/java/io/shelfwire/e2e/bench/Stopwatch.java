package io.shelfwire.e2e.bench;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.ConcurrentHistogram;
import org.HdrHistogram.Histogram;

/** Latencies, from any number of threads. */
final class Stopwatch {

    private final Histogram microseconds = new ConcurrentHistogram(TimeUnit.HOURS.toMicros(1), 3);

    void record(Duration latency) {
        microseconds.recordValue(Math.max(0, latency.toNanos() / 1000));
    }

    long count() {
        return microseconds.getTotalCount();
    }

    double millisAt(double percentile) {
        return microseconds.getValueAtPercentile(percentile) / 1000.0;
    }
}
