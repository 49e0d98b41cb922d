package io.shelfwire.core.ipm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.event.EventFilter;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.subscriber.Challenge;
import io.shelfwire.core.subscriber.Subscriber;
import java.net.URI;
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
        Subscriber.Status status,
        String secretLast4,
        @Internal String sealedSecret,
        @Internal boolean seesCost,
        @Internal @Nullable Challenge challenge)
        implements Subscriber, WebhookBuilder.With {

    public static final Kind<Webhook> KIND =
            Kind.of(Service.IPM, "webhook", Webhook.class, Change.Created.class, Subscriber.Verified.class);

    @Override
    public UUID id() {
        return webhookId;
    }

    /** Many endpoints keep a token in their path or query, and events go to every other subscriber. */
    @Override
    public Webhook forEvents() {
        URI target = URI.create(targetUrl);
        return withTargetUrl(target.getScheme() + "://" + target.getRawAuthority());
    }
}
