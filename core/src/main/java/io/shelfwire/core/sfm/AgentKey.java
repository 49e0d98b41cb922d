package io.shelfwire.core.sfm;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.usm.Validity;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A key to {@code /v1}: a developer's, which has an org to itself, or one for the account of its org.
 *
 * @param userRpm the {@code rpm} of the user keys that a developer key issues
 * @param sealedSigningSecret of a developer key's webhook
 */
@Withers
public record AgentKey(
        UUID keyId,
        @Nullable UUID userGuid,
        String prefix,
        List<Scope> scopes,
        int rpm,
        int rpd,
        @Nullable Integer userRpm,
        Validity status,
        @Internal String fingerprint,
        @Internal @Nullable String label,
        @Internal @Nullable String sealedSigningSecret)
        implements Identified, AgentKeyBuilder.With {
    public static final Kind<AgentKey> KIND =
            Kind.of(Service.SFM, "agent-key", AgentKey.class, Change.Created.class, Change.StatusChanged.class);

    public enum Scope {
        @JsonProperty("developer:bootstrap")
        BOOTSTRAP,
        @JsonProperty("developer:read")
        READ_USERS,
        @JsonProperty("developer:issueUserKey")
        ISSUE_KEYS,
        @JsonProperty("catalog:read")
        READ_CATALOG,
        @JsonProperty("catalog:write")
        WRITE_CATALOG,
        @JsonProperty("storefront:publish")
        PUBLISH,
        @JsonProperty("me:verify")
        VERIFY,
        @JsonProperty("me:resendVerification")
        RESEND;

        public static final List<Scope> DEVELOPER = List.of(BOOTSTRAP, READ_USERS, ISSUE_KEYS);
        public static final List<Scope> USER = List.of(READ_CATALOG, WRITE_CATALOG, PUBLISH);
        /** What a user key has instead, until its account is verified. */
        public static final List<Scope> UNVERIFIED = List.of(READ_CATALOG, VERIFY, RESEND);
    }

    @Override
    public UUID id() {
        return keyId;
    }
}
