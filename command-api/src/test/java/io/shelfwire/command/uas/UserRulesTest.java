package io.shelfwire.command.uas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.uas.User;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UserRulesTest {

    private static final Instant NOW = Instant.parse("2026-02-01T09:00:00Z");
    private static final String EMAIL = "buyer@example.com";

    private final User user = UserRules.create(EMAIL, null, "hash", NOW).state();

    @Test
    void aTokenLastsFortyEightHours() {
        User challenged = UserRules.issueToken(user, EMAIL, "token", NOW).state();
        Instant expiry = NOW.plus(Duration.ofDays(2));

        assertThat(UserRules.holderOf(challenged, "token", expiry.minusMillis(1))
                        .email())
                .isEqualTo(EMAIL);
        assertThatThrownBy(() -> UserRules.holderOf(challenged, "token", expiry))
                .hasMessage("token has expired.");
    }

    @Test
    void aTokenWorksOnce() {
        User challenged = UserRules.issueToken(user, EMAIL, "token", NOW).state();

        User verified = UserRules.verify(challenged, UserRules.holderOf(challenged, "token", NOW), NOW)
                .state();

        assertThatThrownBy(() -> UserRules.holderOf(verified, "token", NOW)).isInstanceOf(Refusal.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Ab1!xyz", "abcd!234", "ABCD!234", "Abcd!efg", "Abcd1234"})
    void aPasscodeNeedsLengthAndAllFourKindsOfCharacter(String passcode) {
        assertThatThrownBy(() -> UserRules.requireStrong(passcode))
                .isInstanceOf(Refusal.class)
                .message()
                .doesNotContain(passcode);
    }
}
