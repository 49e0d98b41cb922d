package io.shelfwire.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.shelfwire.core.subscriber.Health;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class PausePolicyTest {

    private static final PausePolicy POLICY = new PausePolicy(Duration.ofDays(1), 5);
    private static final Instant START = Instant.parse("2026-02-01T09:00:00Z");
    private static final Instant NEXT_DAY = START.plus(Duration.ofDays(1));
    private static final Outcome REFUSED = Outcome.failed("Connection refused");

    @Test
    void anyNumberOfFailuresInAShortOutageIsNoReason() {
        assertThat(POLICY.reasonToPause(failing(1_000_000), REFUSED, NEXT_DAY.minusSeconds(1)))
                .isEmpty();
    }

    @Test
    void aDayOfFailuresIsAReasonUnlessThereWereOnlyAFew() {
        assertThat(POLICY.reasonToPause(failing(5), REFUSED, NEXT_DAY)).isPresent();
        assertThat(POLICY.reasonToPause(failing(4), REFUSED, NEXT_DAY)).isEmpty();
    }

    @Test
    void aSuccessOrAChangeStartsTheDayAgain() {
        assertThat(POLICY.reasonToPause(failing(9).succeeded(START).failed("x", NEXT_DAY), REFUSED, NEXT_DAY))
                .isEmpty();
        assertThat(POLICY.reasonToPause(failing(9).givenAnotherChance().failed("x", NEXT_DAY), REFUSED, NEXT_DAY))
                .isEmpty();
    }

    private static Health failing(long times) {
        return new Health(times, START, null, START, "x");
    }
}
