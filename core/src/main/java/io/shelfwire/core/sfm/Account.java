package io.shelfwire.core.sfm;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What makes a user with an org into a merchant with storefronts.
 *
 * <p>Here and in the other records of this package, whatever may be personal is {@link Internal}. So no event has it, and deleting the account takes it out of the rows.
 *
 * @param planQuantity in place of the plan's number of storefronts
 * @param reminders how many it has been sent about the terms
 * @param cancelHash of the token in its first mail
 * @param dueAt when it is next reminded or cleaned up, if ever
 */
@Withers
public record Account(
        UUID userGuid,
        UUID developerKeyId,
        Status status,
        Plan plan,
        @Nullable Integer planQuantity,
        @Nullable Instant verifiedAt,
        @Nullable Instant tosAcceptedAt,
        int reminders,
        @Internal Holder holder,
        @Internal @Nullable Challenge challenge,
        @Internal String cancelHash,
        @Internal @Nullable Instant dueAt)
        implements Identified, AccountBuilder.With {
    public static final Kind<Account> KIND = Kind.of(
            Service.SFM,
            "account",
            Account.class,
            Change.Created.class,
            CodeSent.class,
            CodeRefused.class,
            Verified.class,
            TermsAccepted.class,
            Reminded.class,
            PlanChanged.class,
            Deleted.class);

    public enum Status {
        PENDING,
        VERIFIED,
        DELETED
    }

    public record Holder(
            String email,
            String displayName,
            Language language,
            String country,
            Currency currency,
            String businessType,
            String sourceAgent) {}

    /** The last code that was mailed, as a keyed hash, and when codes were asked for again. */
    public record Challenge(String codeHash, Instant expiresAt, int failures, List<Instant> resends) {}

    public record CodeSent() implements Change {}

    public record CodeRefused() implements Change {}

    public record Verified() implements Change {}

    public record TermsAccepted() implements Change {}

    public record Reminded() implements Change {}

    public record PlanChanged() implements Change {}

    public record Deleted(Referral.Ending ending) implements Change {}

    @Override
    public UUID id() {
        return userGuid;
    }

    public int maxStorefronts() {
        return requireNonNullElse(planQuantity, plan.storefronts);
    }
}
