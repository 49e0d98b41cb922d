package io.shelfwire.core.ipm;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.event.EventFilter;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.secret.Vault;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.subscriber.Challenge;
import io.shelfwire.core.subscriber.Subscriber;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An HTTP endpoint that gets an org's events, signed. */
@Withers
public record Webhook(
        UUID webhookId,
        String targetUrl,
        @Nullable String caption,
        List<EventFilter> filters,
        SignatureScheme signatureScheme,
        @Nullable Format format,
        boolean requireVerification,
        Subscriber.Status status,
        @Nullable String statusReason,
        @JsonUnwrapped Keys keys,
        @Internal boolean seesCost,
        @Internal boolean sawCost,
        @Internal @Nullable Challenge challenge)
        implements Subscriber, WebhookBuilder.With {

    public static final Kind<Webhook> KIND = Kind.of(
            Service.IPM,
            "webhook",
            Webhook.class,
            Change.Created.class,
            Change.Updated.class,
            Change.StatusChanged.class,
            Subscriber.Verified.class,
            SecretRotated.class);

    /** The signing secret, encrypted, and during an overlap the one before it. */
    public record Keys(
            String secretLast4,
            @Internal String sealedSecret,
            @Internal @Nullable String sealedPreviousSecret,
            @Nullable Instant previousSecretExpiresAt) {

        public static Keys of(String secret, Vault vault) {
            return new Keys(secret.substring(secret.length() - 4), vault.seal(secret), null, null);
        }

        public Keys overlapping(Keys previous, Instant until) {
            return new Keys(secretLast4, sealedSecret, previous.sealedSecret, until);
        }
    }

    /** A body other than the platform's own, for a hosted shop's webhooks. */
    public enum Format {
        PAGE(SignatureScheme.T_V1),
        AGENT(SignatureScheme.T_V1),
        SITE(SignatureScheme.SHA256_HEX);

        public final SignatureScheme scheme;

        Format(SignatureScheme scheme) {
            this.scheme = scheme;
        }
    }

    public record SecretRotated() implements Change {}

    @Override
    public UUID id() {
        return webhookId;
    }

    @Override
    public Webhook moved(Subscriber.Status next, @Nullable String reason) {
        return withStatus(next).withStatusReason(reason).withChallenge(null);
    }

    /** Many endpoints keep a token in their path or query, and events go to every other subscriber. */
    @Override
    public Webhook forEvents() {
        URI target = URI.create(targetUrl);
        return withTargetUrl(target.getScheme() + "://" + target.getRawAuthority());
    }
}
