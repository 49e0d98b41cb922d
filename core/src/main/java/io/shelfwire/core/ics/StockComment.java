package io.shelfwire.core.ics;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.ofm.Zone;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lookup;
import io.shelfwire.core.store.StatusMachine;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.store.Wrapper;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A note between shifts on something at a facility. Only its author can revise it or change its status.
 *
 * @param attachments references to files that are kept elsewhere
 */
@Withers
public record StockComment(
        UUID commentId,
        UUID logicalGuid,
        @JsonUnwrapped Subject subject,
        @Nullable UUID parentCommentId,
        UUID authorGuid,
        @Nullable String caption,
        @Nullable String body,
        List<String> hashtags,
        List<UUID> mentionsUsers,
        List<UUID> mentionsTeams,
        List<Map<String, String>> attachments,
        Status status,
        @Nullable Instant revisedAt)
        implements Identified, StockCommentBuilder.With {

    public static final Kind<StockComment> KIND = Kind.of(
            Service.ICS,
            "comment",
            StockComment.class,
            Change.Created.class,
            Revised.class,
            Change.StatusChanged.class);

    public enum Status {
        CURRENT,
        ARCHIVED,
        DOOMED;

        public static final StatusMachine<Status> MACHINE =
                StatusMachine.of(Map.of(CURRENT, Set.of(ARCHIVED, DOOMED), ARCHIVED, Set.of(CURRENT, DOOMED)));
    }

    public enum TargetType {
        STOCK,
        @JsonAlias("receive")
        RECEIPT,
        @JsonAlias("transfer_request")
        TRANSFER,
        TRANSFER_SHIPMENT,
        HOLD,
        COUNT,
        ZONE,
        BIN
    }

    /** What a comment is on. The id of {@code stock} is its variant's. */
    public record Subject(TargetType targetType, UUID targetId) {

        /** The comments on it that can be seen from the facility; or a 404 if it cannot be. Both ends see a transfer's. */
        public Uni<Where> seenFrom(Lookup org, UUID logicalGuid) {
            Where here = Where.of("logical_guid = ?", logicalGuid);
            Where target = Where.id(targetId);
            Uni<?> known =
                    switch (targetType) {
                        case STOCK -> org.get(Variant.KIND, target, "target_id");
                        case RECEIPT -> org.get(Receipt.KIND, target.and(here), "target_id");
                        case TRANSFER ->
                            org.get(Transfer.KIND, target.and(Transfer.involving(logicalGuid)), "target_id");
                        case TRANSFER_SHIPMENT ->
                            org.get(TransferShipment.KIND, target.and(Transfer.involving(logicalGuid)), "target_id");
                        case HOLD -> org.get(Hold.KIND, target.and(here), "target_id");
                        case COUNT -> org.get(StockCount.KIND, target.and(here), "target_id");
                        case ZONE -> org.get(Zone.KIND, target.and(here), "target_id");
                        case BIN -> org.get(StorageBin.KIND, target.and(here), "target_id");
                    };
            return known.replaceWith(Where.of("target_id = ? and target_type = ?", targetId, targetType)
                    .and(targetType == TargetType.STOCK ? here : Where.ANY));
        }
    }

    /** A tag as it is stored: in lower case, with no {@code #}. */
    public static String hashtag(String given) {
        return given.strip().replaceFirst("^#", "").toLowerCase(Locale.ROOT);
    }

    public record One(Stored<StockComment> comment) implements Wrapper {}

    public record Revised() implements Change {}

    @Override
    public UUID id() {
        return commentId;
    }
}
