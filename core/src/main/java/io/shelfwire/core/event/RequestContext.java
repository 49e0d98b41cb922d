package io.shelfwire.core.event;

import io.shelfwire.core.Withers;
import io.shelfwire.core.access.Role;
import io.shelfwire.core.ofm.Org;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Who made a change, as the server established it from the credential.
 *
 * @param actor the authenticated identity: {@code user_guid:…}, {@code service_account_guid:…} , {@code operator} or {@code system:…}
 * @param actorLabel what the caller called itself, unchecked
 * @param bulkJobId the import that made the change on the actor's behalf
 */
@Withers
public record RequestContext(
        @Nullable String orgcode,
        @Nullable UUID orgGuid,
        @Nullable UUID logicalGuid,
        @Nullable String channelCode,
        @Nullable String cccode,
        String actor,
        @Nullable String actorLabel,
        List<Role> roles,
        Source contextSource,
        @Nullable String sessionFingerprint,
        @Nullable String apiKeyFingerprint,
        @Nullable UUID bulkJobId)
        implements RequestContextBuilder.With {

    public enum Source {
        SESSION,
        API_KEY,
        OPERATOR,
        SYSTEM
    }

    /** A context with an identity and nothing else. */
    public static RequestContext of(String actor, Source source, @Nullable String fingerprint) {
        String session = source == Source.SESSION ? fingerprint : null;
        String apiKey = source == Source.API_KEY ? fingerprint : null;
        return new RequestContext(null, null, null, null, null, actor, null, List.of(), source, session, apiKey, null);
    }

    public RequestContext in(Org org) {
        return withOrgGuid(org.id()).withOrgcode(org.orgcode());
    }
}
