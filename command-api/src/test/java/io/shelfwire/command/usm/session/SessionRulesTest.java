package io.shelfwire.command.usm.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shelfwire.core.access.Credential;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.uas.EmailAddress;
import io.shelfwire.core.uas.Passcode;
import io.shelfwire.core.uas.User;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class SessionRulesTest {

    @Test
    void theLastSessionUnderTheCapOpensAndTheNextDoesNot() {
        EmailAddress email = new EmailAddress(
                "a@example.com", null, EmailAddress.Status.VERIFIED, true, Instant.EPOCH, Instant.EPOCH, null, null);
        User user = new User(
                Ids.next(),
                "ref",
                User.Status.VERIFIED,
                "user",
                List.of(email),
                new Passcode(Instant.EPOCH, "salt", "hash", List.of()),
                List.of(),
                null);
        SessionRoutes.LogIn login = new SessionRoutes.LogIn("A@example.com", "", null, null, null, null);
        Credential credential = Credential.session("secret");

        assertThat(SessionRules.open(user, login, 1023, credential).state().ttlRefreshEnabled())
                .isTrue();
        assertThatThrownBy(() -> SessionRules.open(user, login, 1024, credential))
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.problem()).isEqualTo(Problem.TOO_MANY_SESSIONS));
    }
}
