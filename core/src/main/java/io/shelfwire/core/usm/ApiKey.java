package io.shelfwire.core.usm;

import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import org.jspecify.annotations.Nullable;
import io.soabase.recordbuilder.core.RecordBuilder;
import io.shelfwire.core.Service;
import java.util.UUID;

/** A service account's credential. The secret itself is never stored. */
@RecordBuilder
public record ApiKey(
        UUID apiKeyId, UUID serviceAccountGuid, String apiKeyFingerprint, @Nullable String caption, Validity status)
        implements Identified, ApiKeyBuilder.With {

    public static final Kind<ApiKey> KIND =
            Kind.of(Service.USM, "api-key", ApiKey.class, Change.Created.class, Revoked.class);

    public record Revoked() implements Change {}

    @Override
    public UUID id() {
        return apiKeyId;
    }
}
