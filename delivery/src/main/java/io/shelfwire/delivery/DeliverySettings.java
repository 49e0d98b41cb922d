package io.shelfwire.delivery;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.List;

/** Settings of the delivery engine, for both transports. */
@ConfigMapping(prefix = "shelfwire.delivery")
public interface DeliverySettings {

    /** The waits between attempts. There is one attempt more than there are waits: ten, over about three days. */
    @WithDefault("3s,30s,5m,30m,2h,5h,14h,24h,26h")
    List<Duration> retryDelays();

    /** Each wait is made longer or shorter, at random, by up to this fraction of itself. */
    @WithDefault("0.2")
    double retryJitter();

    /** How long one attempt may take in all. */
    @WithDefault("10s")
    Duration timeout();

    /** How many requests one subscriber may have open at once. */
    @WithDefault("16")
    int concurrency();

    /** A subscriber is paused once every delivery has failed for this long. Keep it below the sum of the waits. */
    @WithDefault("24h")
    Duration pauseAfter();

    /** And at least this many have failed. */
    @WithDefault("5")
    int pauseAfterFailures();

    /** How long an attempt stays in the log. */
    @WithDefault("7d")
    Duration attemptRetention();
}
