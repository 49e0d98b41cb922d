package io.shelfwire.core.pmc;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.pvm.UomDims;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.StatusMachine;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A pass over part of the catalog, which its client drives a step at a time. {@code variantsSelected} is how many there were when it started. */
@Withers
public record PublishRun(
        UUID runId,
        Status status,
        String reason,
        Selector selector,
        Channels channels,
        List<PackRef> packRefs,
        @JsonUnwrapped Stamps stamps,
        long variantsSelected,
        Counts counts,
        String manifestBucket,
        String manifestPrefix,
        int manifestSchemaVersion,
        int manifestParts,
        @Internal @Nullable UUID lastVariantId)
        implements Identified, PublishRunBuilder.With {

    public static final Kind<PublishRun> KIND = Kind.of(
            Service.PMC,
            "publish-run",
            PublishRun.class,
            Started.class,
            Advanced.class,
            Completed.class,
            Canceled.class);

    public enum Status {
        RUNNING,
        COMPLETED,
        CANCELED;

        public static final StatusMachine<Status> MACHINE =
                StatusMachine.of(Map.of(RUNNING, Set.of(COMPLETED, CANCELED)));
    }

    /** Which variants to publish. */
    public record Selector(
            @Nullable Boolean confirmAll,
            @Nullable UUID variantId,
            @Nullable UUID styleId,
            @Nullable UUID brandId,
            @Nullable UUID vendorId,
            @Nullable UUID manufacturerId,
            @Nullable UUID categoryId,
            UomDims.@Nullable ControlType controlType,
            @Nullable Boolean serviceFlag,
            @Nullable Boolean kitFlag) {}

    /** The channels that were active and matched when the run started. */
    public record Channels(List<UUID> channelGuids) {}

    /** {@code publishOk} and {@code publishSkipped} count pairs of a variant and a channel. */
    public record Counts(
            long variantsProcessed, long publishOk, long publishSkipped, Map<String, Long> skippedReasons) {

        public static final Counts NONE = new Counts(0, 0, 0, Map.of());

        public Counts plus(Counts more) {
            Map<String, Long> reasons = new TreeMap<>(skippedReasons);
            more.skippedReasons.forEach((reason, count) -> reasons.merge(reason, count, Long::sum));
            return new Counts(
                    variantsProcessed + more.variantsProcessed,
                    publishOk + more.publishOk,
                    publishSkipped + more.publishSkipped,
                    reasons);
        }
    }

    public record Started() implements Change {}

    public record Advanced() implements Change {}

    public record Completed() implements Change {}

    public record Canceled() implements Change {}

    @Override
    public UUID id() {
        return runId;
    }
}
