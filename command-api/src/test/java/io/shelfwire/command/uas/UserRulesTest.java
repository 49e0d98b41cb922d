package io.shelfwire.command.uas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.uas.Passcode;
import io.shelfwire.core.uas.PaymentMethod;
import io.shelfwire.core.uas.User;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UserRulesTest {

    private static final Instant NOW = Instant.parse("2026-02-01T09:00:00Z");
    private static final String EMAIL = "buyer@example.com";

    private final User user = UserRules.create(EMAIL, null, new Passcode(NOW, "salt", "first", List.of()), NOW)
            .state();

    @Test
    void aTokenLastsFortyEightHours() {
        User challenged = EmailRules.issueToken(user, EMAIL, "token", NOW).state();
        Instant expiry = NOW.plus(Duration.ofDays(2));

        assertThat(EmailRules.holderOf(challenged, "token", expiry.minusMillis(1))
                        .email())
                .isEqualTo(EMAIL);
        assertThatThrownBy(() -> EmailRules.holderOf(challenged, "token", expiry))
                .hasMessage("token has expired.");
    }

    @Test
    void aTokenWorksOnce() {
        User challenged = EmailRules.issueToken(user, EMAIL, "token", NOW).state();

        User verified = EmailRules.verify(challenged, EmailRules.holderOf(challenged, "token", NOW), NOW)
                .state();

        assertThatThrownBy(() -> EmailRules.holderOf(verified, "token", NOW)).isInstanceOf(Refusal.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Ab1!xyz", "abcd!234", "ABCD!234", "Abcd!efg", "Abcd1234"})
    void aPasscodeNeedsLengthAndAllFourKindsOfCharacter(String passcode) {
        assertThatThrownBy(() -> PasscodeRules.requireStrong(passcode))
                .isInstanceOf(Refusal.class)
                .message()
                .doesNotContain(passcode);
    }

    @Test
    void aPasscodeMayComeBackNinetyDaysAfterItWasGivenUp() {
        Instant changed = NOW.plus(Duration.ofDays(200));
        User second = PasscodeRules.change(user, "second", changed).state();
        Instant free = changed.plus(Duration.ofDays(90));

        assertThatThrownBy(() -> PasscodeRules.change(second, "first", free.minusMillis(1)))
                .hasMessageContaining("90 days");
        assertThatThrownBy(() -> PasscodeRules.change(second, "second", free)).hasMessageContaining("90 days");
        assertThat(PasscodeRules.change(second, "first", free)
                        .state()
                        .passcode()
                        .retired())
                .extracting(Passcode.Retired::hash)
                .containsExactly("second");
    }

    @Property(seed = "20260201")
    void whateverHappensToPaymentMethodsTheDefaultIsTheBestThatIsNotDoomed(
            @ForAll @net.jqwik.api.constraints.Size(max = 30) List<PaymentMethod.Status> moves, @ForAll Random random) {
        User current = user;
        for (int i = 0; i < 4; i++) {
            current = PaymentRules.add(
                            current,
                            new PaymentMethod(
                                    Ids.next(),
                                    "p",
                                    "card",
                                    null,
                                    PaymentMethod.Status.PENDING,
                                    Integer.MAX_VALUE,
                                    false,
                                    NOW,
                                    NOW,
                                    null,
                                    List.of(),
                                    "sealed",
                                    "print" + i))
                    .state();
        }
        for (PaymentMethod.Status status : moves) {
            PaymentMethod method = current.paymentMethods().get(random.nextInt(4));
            if (PaymentMethod.Status.MACHINE
                    .moves()
                    .getOrDefault(method.status(), Set.of())
                    .contains(status)) {
                current = PaymentRules.moveTo(current, method.pmId(), status, null, NOW)
                        .state();
            }
            assertThat(current.paymentMethods())
                    .extracting(PaymentMethod::status)
                    .isSorted();
            assertThat(current.paymentMethods())
                    .allMatch(one ->
                            one.preferred() == (one.priority() == 1 && one.status() != PaymentMethod.Status.DOOMED)
                                    && (one.sealedToken() == null) == (one.status() == PaymentMethod.Status.DOOMED));
        }
    }
}
