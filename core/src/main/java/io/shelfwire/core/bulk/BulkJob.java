package io.shelfwire.core.bulk;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.access.Caller;
import io.shelfwire.core.event.RequestContext;
import io.shelfwire.core.event.SourceRef;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Where;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An import or an export. It has no events of its own, so one that changes nothing emits nothing.
 *
 * @param reading how an import's file was understood
 * @param headers those of a file that failed for want of a mapping
 * @param sequence the last event that an export takes in; the feed goes on from there
 * @param submittedBy who last set it going. Its work is done with their roles, and its events name them.
 * @param setbacks how often in a row a worker has begun on it and not got further
 * @param lastRow how far the validation or the commit has got
 * @param committed whether any of its rows may have been applied
 */
@Withers
public record BulkJob(
        UUID jobId,
        Type type,
        String kind,
        Status status,
        @Nullable Format format,
        @Nullable UUID logicalGuid,
        @JsonUnwrapped Hints hints,
        @Nullable Reading reading,
        @Nullable List<String> headers,
        Counts counts,
        @Nullable String error,
        @Nullable Long sequence,
        boolean includesCosts,
        @Nullable String reason,
        List<SourceRef> sourceRefs,
        String submittedBy,
        Instant queuedAt,
        @Internal Submitter submitter,
        @Internal @Nullable String uploadVersion,
        @Internal int setbacks,
        @Internal long lastRow,
        @Internal boolean committed)
        implements Identified, BulkJobBuilder.With {

    public static final Kind<BulkJob> KIND = Kind.of(Service.IPM, "bulk-job", BulkJob.class);

    /** The jobs that wait for a worker, or have one. */
    public static final Where AT_WORK = Where.of("status in ('validating', 'committing', 'running')");

    public enum Type {
        IMPORT,
        EXPORT
    }

    public enum Format {
        CSV,
        NDJSON
    }

    /** An export is only ever running, completed or failed. */
    public enum Status {
        AWAITING_UPLOAD,
        VALIDATING,
        VALIDATED,
        COMMITTING,
        RUNNING,
        COMPLETED,
        FAILED,
        EXPIRED
    }

    /**
     * What a file cannot always say about itself.
     *
     * @param mapping from our column to their header. An empty header leaves the column out.
     */
    public record Hints(
            @Size(max = 64) @Nullable Map<String, String> mapping,
            @Size(max = 40) @Nullable String encoding,
            Notation.@Nullable Mark decimalMark,
            @Nullable String sheet) {
        public static final Hints NONE = new Hints(null, null, null, null);
    }

    /** {@code columns} is from our column to their header. */
    public record Reading(
            String format,
            @Nullable String encoding,
            @Nullable String delimiter,
            @Nullable String sheet,
            @Nullable Long headerRow,
            Map<String, String> columns,
            List<String> ignoredHeaders,
            @Internal Notation notation) {}

    /** {@code wouldApply} is how many of the valid rows would have changed something when they were validated. */
    public record Counts(long rows, long valid, long rejected, long wouldApply, long applied, long unchanged) {

        public static Counts of(long rows) {
            return new Counts(rows, 0, 0, 0, 0, 0);
        }

        public Counts validated(long changed, long same, long refused) {
            return new Counts(rows, valid + changed + same, rejected + refused, wouldApply + changed, 0, 0);
        }

        /** A row that was valid is rejected after all if what it relied on has changed since. */
        public Counts committed(long changed, long same, long refused) {
            return new Counts(
                    rows, valid - refused, rejected + refused, wouldApply, applied + changed, unchanged + same);
        }
    }

    public record Submitter(UUID principal, RequestContext context) {}

    @Override
    public UUID id() {
        return jobId;
    }

    /** The job set going by this caller. */
    public BulkJob queued(Status next, Caller caller, Instant now) {
        return withStatus(next)
                .withError(null)
                .withHeaders(null)
                .withSetbacks(0)
                .withQueuedAt(now)
                .withSubmittedBy(caller.context().actor())
                .withSubmitter(new Submitter(caller.requiredPrincipal(), caller.context()));
    }

    public ImportKind importKind() {
        return ImportKind.valueOf(kind.toUpperCase(Locale.ROOT));
    }

    public static String uploadKey(UUID jobId) {
        return "bulk/" + jobId + "/upload";
    }

    public String reportKey() {
        return "bulk/" + jobId + "/report.csv";
    }

    public String exportKey() {
        return "bulk/" + jobId + "/" + kind + "." + Json.word(requireNonNull(format));
    }
}
