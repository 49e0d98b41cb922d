package io.shelfwire.storefront.account;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shelfwire.core.sfm.Account;
import io.shelfwire.storefront.Denial;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class AccountRulesTest {
    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");
    private static final Account PENDING = AccountRules.open(
                    new UUID(1, 1), new UUID(2, 2), null, "right", "cancel", START)
            .state();

    @Property(seed = "11")
    void aCodeWorksForFifteenMinutesAndThreeTries(
            @ForAll @IntRange(max = 3) int wrong, @ForAll @IntRange(min = 890, max = 910) int seconds) {
        Account account = Stream.iterate(PENDING, tried -> AccountRules.tryCode(tried, "wrong", START)
                        .state())
                .limit(wrong + 1)
                .toList()
                .get(wrong);
        Instant now = START.plusSeconds(seconds);

        if (wrong < 3 && seconds < 900) {
            assertThat(AccountRules.tryCode(account, "right", now).state().status())
                    .isEqualTo(Account.Status.VERIFIED);
        } else {
            assertThatThrownBy(() -> AccountRules.tryCode(account, "right", now))
                    .hasMessage(wrong == 3 ? "TOO_MANY_ATTEMPTS" : "CODE_EXPIRED");
        }
    }

    @Property(seed = "11")
    void aResendIsRefusedOnlyWhenTheHourOrTheDayIsFull(@ForAll List<@IntRange(max = 200) Integer> waits) {
        List<Instant> sent = new ArrayList<>();
        Account account = PENDING;
        Instant now = START;
        for (int minutes : waits) {
            now = now.plus(Duration.ofMinutes(minutes));
            boolean room =
                    since(sent, now.minus(Duration.ofHours(1))) < 3 && since(sent, now.minus(Duration.ofDays(1))) < 5;
            try {
                account = AccountRules.resend(account, "next", now).state();
                sent.add(now);
                assertThat(room).isTrue();
            } catch (Denial refused) {
                assertThat(room).isFalse();
                assertThat(refused.details().retryAfter()).isPositive();
            }
        }
    }

    @Test
    void withoutTheTermsThereAreThreeRemindersAndThenAnEnd() {
        Account account = AccountRules.tryCode(PENDING, "right", START).state();
        List<Long> remindedOn = new ArrayList<>();
        while (AccountRules.ending(account, account.dueAt()).isEmpty()) {
            remindedOn.add(Duration.between(START, account.dueAt()).toDays());
            account = AccountRules.remind(account, account.dueAt()).state();
        }

        assertThat(remindedOn).containsExactly(7L, 14L, 60L);
        assertThat(account.dueAt()).isEqualTo(START.plus(Duration.ofDays(90)));
        assertThat(AccountRules.acceptTerms(account, START).state().dueAt()).isNull();
        assertThat(PENDING.dueAt()).isEqualTo(START.plus(Duration.ofDays(30)));
    }

    private static long since(List<Instant> sent, Instant from) {
        return sent.stream().filter(from::isBefore).count();
    }
}
