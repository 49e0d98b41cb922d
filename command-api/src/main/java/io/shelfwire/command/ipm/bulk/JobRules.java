package io.shelfwire.command.ipm.bulk;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Cause;
import io.shelfwire.core.access.Caller;
import io.shelfwire.core.bulk.BulkJob;
import io.shelfwire.core.bulk.BulkJobBuilder;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Ids;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What continuing or committing does to a job. Either can be repeated, and then leaves the job as it is. */
final class JobRules {

    private JobRules() {}

    static BulkJob create(BulkJob.Type type, Enum<?> kind, Cause cause, Caller caller, Instant now) {
        return BulkJobBuilder.builder()
                .jobId(Ids.next())
                .type(type)
                .kind(kind.name().toLowerCase(Locale.ROOT))
                .hints(BulkJob.Hints.NONE)
                .counts(BulkJob.Counts.of(0))
                .reason(requireNonNullElse(cause.reason(), (kind + " " + type).toLowerCase(Locale.ROOT)))
                .sourceRefs(requireNonNullElse(cause.sourceRefs(), List.of()))
                .build()
                .queued(
                        type == BulkJob.Type.IMPORT ? BulkJob.Status.AWAITING_UPLOAD : BulkJob.Status.RUNNING,
                        caller,
                        now);
    }

    /** {@code upload} tells one PUT of the file from another, so that a corrected file is validated afresh. */
    static Optional<BulkJob> validate(BulkJob job, Optional<String> upload, Caller caller, Instant now) {
        require(job, BulkJob.Type.IMPORT);
        boolean replaced = job.status() == BulkJob.Status.VALIDATED
                && upload.filter(version -> !version.equals(job.uploadVersion()))
                        .isPresent();
        if (job.committed()
                || job.status() == BulkJob.Status.VALIDATING
                || (job.status() == BulkJob.Status.VALIDATED && !replaced)) {
            return Optional.empty();
        }
        String version = upload.orElseThrow(() -> Refusal.about(
                Problem.INVALID_STATE, "job_id", "names an import whose file has not been PUT to its upload_url"));
        return Optional.of(job.withUploadVersion(version)
                .withReading(null)
                .withCounts(BulkJob.Counts.of(0))
                .queued(BulkJob.Status.VALIDATING, caller, now));
    }

    /** A commit that failed goes on from the row that it had reached. */
    static Optional<BulkJob> commit(BulkJob job, Caller caller, Instant now) {
        require(job, BulkJob.Type.IMPORT);
        if (job.status() == BulkJob.Status.COMMITTING || job.status() == BulkJob.Status.COMPLETED) {
            return Optional.empty();
        }
        if (job.status() != (job.committed() ? BulkJob.Status.FAILED : BulkJob.Status.VALIDATED)) {
            throw Refusal.about(
                    Problem.INVALID_STATE,
                    "job_id",
                    "names a job that is " + Json.word(job.status()) + ", and only a validated one can be committed");
        }
        return Optional.of(job.withCommitted(true).queued(BulkJob.Status.COMMITTING, caller, now));
    }

    static Optional<BulkJob> export(BulkJob job, Caller caller, Instant now) {
        require(job, BulkJob.Type.EXPORT);
        return Optional.of(job)
                .filter(any -> job.status() == BulkJob.Status.FAILED)
                .map(failed -> failed.queued(BulkJob.Status.RUNNING, caller, now));
    }

    private static void require(BulkJob job, BulkJob.Type type) {
        if (job.type() != type) {
            throw Refusal.about(Problem.INVALID_STATE, "job_id", "names an " + Json.word(job.type()));
        }
    }
}
