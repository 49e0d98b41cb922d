package io.shelfwire.e2e.harness;

import java.time.Duration;
import java.util.concurrent.Callable;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.awaitility.core.ThrowingRunnable;

/** Waits for what must come. The limit only ends a test that has failed; no test measures time. */
public final class Eventually {

    private Eventually() {}

    public static void until(Callable<Boolean> condition) {
        patiently().until(condition);
    }

    public static void holds(ThrowingRunnable assertions) {
        patiently().untilAsserted(assertions);
    }

    private static ConditionFactory patiently() {
        return Awaitility.await()
                .atMost(Duration.ofSeconds(Long.getLong("shelfwire.patience", 120)))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(100))
                .pollInSameThread()
                .dontCatchUncaughtExceptions();
    }
}
