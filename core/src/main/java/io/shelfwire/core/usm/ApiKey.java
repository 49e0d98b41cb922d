package io.shelfwire.core.usm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A service account's credential. The secret itself is never stored. */
@Withers
public record ApiKey(
        UUID apiKeyId,
        UUID serviceAccountGuid,
        String apiKeyFingerprint,
        @Nullable String caption,
        Validity status) implements Identified, ApiKeyBuilder.With {

    public static final Kind<ApiKey> KIND =
            Kind.of(Service.USM, "api-key", ApiKey.class, Change.Created.class, Revoked.class);

    public record Revoked() implements Change {}

    @Override
    public UUID id() {
        return apiKeyId;
    }
}
