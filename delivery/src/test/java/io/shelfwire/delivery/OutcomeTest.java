package io.shelfwire.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class OutcomeTest {

    @Test
    void aFailureWithNothingToSayIsStillAFailure() {
        assertThat(Outcome.failed(new IOException("")).error()).isEqualTo("IOException");
        assertThat(Outcome.failed("").delivered()).isFalse();
    }

    @Test
    void onlyAnOverloadedSubscriberIsLeftAloneAsAWholeAndNotForLong() {
        Duration hour = Duration.ofHours(1);

        assertThat(new Outcome("HTTP 429", 429, null, hour).quiet()).contains(Duration.ofMinutes(5));
        assertThat(new Outcome("HTTP 500", 500, null, hour).quiet()).isEmpty();
        assertThat(new Outcome("HTTP 503", 503, null, null).quiet()).isEmpty();
    }
}
