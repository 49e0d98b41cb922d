package io.shelfwire.core.usm;

import io.shelfwire.core.Service;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** How old an org's API keys may get. Without a limit they do not expire. */
public record KeyPolicy(UUID orgGuid, @Nullable Integer apiKeyMaxAgeSeconds) implements Identified {

    public static final Kind<KeyPolicy> KIND =
            Kind.of(Service.USM, "key-policy", KeyPolicy.class, Change.Updated.class);

    public static UUID id(UUID orgGuid) {
        return Ids.derived("key policy", orgGuid);
    }

    @Override
    public UUID id() {
        return id(orgGuid);
    }

    public boolean hasExpired(Instant keyCreatedAt, Instant now) {
        return apiKeyMaxAgeSeconds != null
                && keyCreatedAt.plusSeconds(apiKeyMaxAgeSeconds).isBefore(now);
    }
}
