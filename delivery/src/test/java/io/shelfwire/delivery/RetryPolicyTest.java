package io.shelfwire.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class RetryPolicyTest {

    private static final RetryPolicy POLICY =
            new RetryPolicy(List.of(Duration.ofSeconds(10), Duration.ofHours(1)), 0.2);

    @Property(seed = "4")
    void aWaitStaysWithinItsJitter(@ForAll @DoubleRange(max = 1) double chance) {
        assertThat(POLICY.waitAfter(1, null, chance).orElseThrow())
                .isBetween(Duration.ofSeconds(8), Duration.ofSeconds(12));
    }

    @Test
    void thereIsOneAttemptMoreThanThereAreWaits() {
        assertThat(POLICY.waitAfter(2, null, 0.5)).contains(Duration.ofHours(1));
        assertThat(POLICY.waitAfter(3, Duration.ofSeconds(1), 0.5)).isEmpty();
    }

    @Test
    void retryAfterLengthensAWaitWithinReasonAndNeverShortensIt() {
        assertThat(POLICY.waitAfter(1, Duration.ofMinutes(5), 0.5)).contains(Duration.ofMinutes(5));
        assertThat(POLICY.waitAfter(1, Duration.ofSeconds(1), 0.5)).contains(Duration.ofSeconds(10));
        assertThat(POLICY.waitAfter(1, Duration.ofDays(400), 0.5)).contains(Duration.ofDays(1));
    }
}
