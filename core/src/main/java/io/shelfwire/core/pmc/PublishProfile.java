package io.shelfwire.core.pmc;

import io.shelfwire.core.Service;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.pvm.Identifier;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Revised;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a variant must have to be published on the channels of one code. */
public record PublishProfile(
        @Internal UUID id,
        String channelCode,
        boolean requiredSku,
        List<Identifier.Type> requiredIdentifierTypes,
        List<String> requiredAliasTags)
        implements Identified {

    public static final Kind<PublishProfile> KIND =
            Kind.of(Service.PMC, "publish-profile", PublishProfile.class, Change.Created.class, Change.Updated.class);

    /** A channel code with its profile, if it has one. */
    public record OfChannel(String channelCode, @Nullable Stored<PublishProfile> profile) implements Revised {
        @Override
        public @Nullable Revision revision() {
            return profile == null ? null : profile.revision();
        }
    }

    public static UUID id(UUID orgGuid, String channelCode) {
        return Ids.derived("publish profile", orgGuid, channelCode);
    }
}
