package io.shelfwire.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.runtime.configuration.DurationConverter;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DefaultsTest {

    private final DeliverySettings defaults = new SmallRyeConfigBuilder()
            .withMapping(DeliverySettings.class)
            .withConverter(Duration.class, 200, new DurationConverter())
            .build()
            .getConfigMapping(DeliverySettings.class);
    private final RetryPolicy policy = new RetryPolicy(defaults.retryDelays(), defaults.retryJitter());

    @Test
    void thereAreTenAttemptsOverAboutThreeDaysAndTheFirstRetryIsWithinFiveSeconds() {
        assertThat(waits(0.5)).hasSize(9);
        assertThat(total(waits(0.5))).isBetween(Duration.ofHours(70), Duration.ofHours(74));
        assertThat(waits(1).get(0)).isLessThan(Duration.ofSeconds(5));
    }

    @Test
    void aSubscriberThatFailsThroughoutIsPausedBeforeAnEventsLastAttempt() {
        assertThat(total(waits(0).subList(0, 8))).isGreaterThan(defaults.pauseAfter());
    }

    private List<Duration> waits(double chance) {
        return IntStream.rangeClosed(1, 20)
                .boxed()
                .flatMap(attempts -> policy.waitAfter(attempts, null, chance).stream())
                .toList();
    }

    private static Duration total(List<Duration> waits) {
        return waits.stream().reduce(Duration.ZERO, Duration::plus);
    }
}
