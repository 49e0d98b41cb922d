package io.shelfwire.core.uas;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.StatusMachine;
import io.shelfwire.core.store.Stored;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A person who can log in. Users belong to no org.
 *
 * @param paymentMethods in order of preference
 * @param maxActiveSessions in place of the platform's cap
 */
@Withers
public record User(
        UUID userId,
        String accountRef,
        Status status,
        String caption,
        List<EmailAddress> emails,
        Passcode passcode,
        List<PaymentMethod> paymentMethods,
        @Nullable Integer maxActiveSessions)
        implements Identified, UserBuilder.With {

    public static final Kind<User> KIND = Kind.of(
                    Service.UAS,
                    "user",
                    User.class,
                    Change.Created.class,
                    Change.Updated.class,
                    Change.StatusChanged.class,
                    AutoUnverified.class,
                    EmailAdded.class,
                    EmailTokenIssued.class,
                    EmailVerified.class,
                    PrimaryEmailChanged.class,
                    EmailDoomed.class,
                    PasscodeChanged.class,
                    PaymentMethodAdded.class,
                    PaymentMethodChanged.class)
            .withoutOrg();

    public enum Status {
        UNVERIFIED,
        VERIFIED,
        SUSPENDED,
        DOOMED;

        /** What an operator may ask for. An unverified primary email also takes a verified user back to unverified. */
        public static final StatusMachine<Status> MACHINE = StatusMachine.of(Map.of(
                UNVERIFIED, Set.of(VERIFIED, DOOMED),
                VERIFIED, Set.of(SUSPENDED, DOOMED),
                SUSPENDED, Set.of(VERIFIED, DOOMED)));
    }

    public record AutoUnverified() implements Change {}

    public record EmailAdded() implements Change {}

    public record EmailTokenIssued() implements Change {}

    public record EmailVerified() implements Change {}

    public record PrimaryEmailChanged() implements Change {}

    public record EmailDoomed() implements Change {}

    public record PasscodeChanged() implements Change {}

    public record PaymentMethodAdded(UUID pmId) implements Change {}

    public record PaymentMethodChanged(UUID pmId) implements Change {}

    @Override
    public UUID id() {
        return userId;
    }

    public Optional<EmailAddress> email(String address) {
        return emails.stream().filter(email -> email.email().equals(address)).findFirst();
    }

    public void requireVerified() {
        if (status != Status.VERIFIED) {
            throw new Refusal(Problem.USER_NOT_VERIFIED, "The user is " + Json.word(status) + ".");
        }
    }

    public boolean hasVerifiedPrimaryEmail() {
        return emails.stream().anyMatch(email -> email.primary() && email.status() == EmailAddress.Status.VERIFIED);
    }

    /** The user as a snapshot shows it, which is without the payment methods' histories unless they are asked for. */
    public static Stored<User> snapshot(Stored<User> user, @Nullable Boolean withHistory) {
        List<PaymentMethod> methods = user.state().paymentMethods().stream()
                .map(method -> Boolean.TRUE.equals(withHistory) ? method : method.withStatusHistory(null))
                .toList();
        return user.showing(user.state().withPaymentMethods(methods));
    }
}
