package io.shelfwire.core.ofm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.StatusMachine;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A place where a facility sells, in one market. Products are published to it. */
@Withers
public record SalesChannel(
        UUID channelGuid,
        UUID logicalGuid,
        String channelCode,
        String marketCode,
        List<String> localeCodes,
        @Nullable String defaultLocaleCode,
        List<ExternalId> externalIds,
        @Nullable String caption,
        Status status,
        @Nullable Config config)
        implements Identified, SalesChannelBuilder.With {

    public static final Kind<SalesChannel> KIND = Kind.of(
            Service.OFM,
            "sales-channel",
            SalesChannel.class,
            Change.Created.class,
            Change.Updated.class,
            Configured.class,
            Change.StatusChanged.class);

    public enum Status {
        DRAFT,
        ACTIVE,
        INACTIVE,
        DOOMED;

        public static final StatusMachine<Status> MACHINE = StatusMachine.of(Map.of(
                DRAFT, Set.of(ACTIVE, DOOMED),
                ACTIVE, Set.of(INACTIVE),
                INACTIVE, Set.of(ACTIVE, DOOMED)));
    }

    /** Where the channel's configuration is in the file store. The platform never reads it. */
    public record Config(
            String configS3Bucket,
            String configS3Key,
            @Nullable String configS3VersionId,
            String configEtag,
            long configSizeBytes) {}

    public record Configured() implements Change {}

    /** What an outside system calls the channel. Only one active channel of an org may hold it. */
    public record ExternalId(
            @Pattern(regexp = "shop_domain|external_store_id") String kind,

            @Nullable String descriptor,
            @NotBlank String value) {

        public ExternalId canonical() {
            return new ExternalId(
                    kind,
                    descriptor,
                    kind.equals("shop_domain") ? value.strip().toLowerCase(Locale.ROOT) : value.strip());
        }
    }

    @Override
    public UUID id() {
        return channelGuid;
    }
}
