package io.shelfwire.command.uas;

import static java.util.Objects.requireNonNull;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.uas.PaymentMethod;
import io.shelfwire.core.uas.User;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a user's payment methods change. They stay in order of preference, and the first that is not doomed is the default. */
final class PaymentRules {

    private static final int MAX_PER_USER = 64;
    private static final int MAX_HISTORY = 32;

    private PaymentRules() {}

    static Decision<User> add(User user, PaymentMethod method) {
        UserRules.requireAlive(user);
        if (user.paymentMethods().size() >= MAX_PER_USER) {
            throw Refusal.invalid(
                    "token", "would be more than the " + MAX_PER_USER + " payment methods that a user may have");
        }
        return Decision.of(
                ranked(user, Stream.concat(user.paymentMethods().stream(), Stream.of(method))),
                new User.PaymentMethodAdded(method.pmId()));
    }

    /** One that becomes active goes first, and so becomes the default. One that is doomed loses its token. */
    static Decision<User> moveTo(
            User user, UUID id, PaymentMethod.Status status, @Nullable String reason, Instant now) {
        PaymentMethod method = find(user, id);
        boolean activated = status == PaymentMethod.Status.ACTIVE;
        boolean onlyPreferred = activated && method.status() == status && !method.preferred();
        List<PaymentMethod.Move> history = new ArrayList<>(requireNonNull(method.statusHistory()));
        history.add(new PaymentMethod.Move(status, reason, now));
        PaymentMethod moved = method.withStatus(
                        onlyPreferred ? status : PaymentMethod.Status.MACHINE.move(method.status(), status))
                .withStatusHistory(
                        List.copyOf(history.subList(Math.max(0, history.size() - MAX_HISTORY), history.size())))
                .withPriority(activated ? 0 : method.priority());
        return replace(
                user, status == PaymentMethod.Status.DOOMED ? vacated(moved).withDoomedAt(now) : moved, now);
    }

    static Decision<User> vacate(User user, UUID id, Instant now) {
        PaymentMethod method = find(user, id);
        if (method.status() != PaymentMethod.Status.DOOMED) {
            throw Refusal.about(Problem.INVALID_TRANSITION, "pm_id", "names a payment method that is not doomed");
        }
        return replace(user, vacated(method), now);
    }

    private static PaymentMethod find(User user, UUID id) {
        return user.paymentMethods().stream()
                .filter(method -> method.pmId().equals(id))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("pm_id"));
    }

    private static PaymentMethod vacated(PaymentMethod method) {
        return method.withSealedToken(null).withFingerprint(null);
    }

    /** A doomed user's methods can still be doomed, or their tokens could never be removed. */
    private static Decision<User> replace(User user, PaymentMethod changed, Instant now) {
        if (changed.status() != PaymentMethod.Status.DOOMED) {
            UserRules.requireAlive(user);
        }
        return Decision.of(
                ranked(
                        user,
                        user.paymentMethods().stream()
                                .map(method ->
                                        method.pmId().equals(changed.pmId()) ? changed.withUpdatedAt(now) : method)),
                new User.PaymentMethodChanged(changed.pmId()));
    }

    private static User ranked(User user, Stream<PaymentMethod> methods) {
        List<PaymentMethod> ranked = new ArrayList<>();
        methods.sorted(Comparator.comparing(PaymentMethod::status).thenComparingInt(PaymentMethod::priority))
                .forEachOrdered(method -> ranked.add(method.withPriority(ranked.size() + 1)
                        .withPreferred(ranked.isEmpty() && method.status() != PaymentMethod.Status.DOOMED)));
        return user.withPaymentMethods(List.copyOf(ranked));
    }
}
