package io.shelfwire.core.bulk;

import io.shelfwire.core.access.Caller;
import io.shelfwire.core.files.FileStore;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Wrapper;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A job, with the links that this caller may follow. They work for an hour. */
public record ShownJob(
        Stored<BulkJob> job,
        UUID jobId,
        @Nullable String uploadUrl,
        @Nullable String reportUrl,
        @Nullable String downloadUrl)
        implements Wrapper {

    public static final Duration LINK_LIFETIME = Duration.ofHours(1);

    public static Uni<ShownJob> of(Stored<BulkJob> record, Caller caller, FileStore files) {
        BulkJob job = record.state();
        boolean imports = job.type() == BulkJob.Type.IMPORT;
        boolean completed = job.status() == BulkJob.Status.COMPLETED;
        if (imports && (completed || job.committed() || job.status() == BulkJob.Status.VALIDATED)) {
            return files.downloadUrl(job.reportKey(), LINK_LIFETIME)
                    .map(link -> new ShownJob(record, job.id(), null, link.url(), null));
        }
        if (!imports && completed && (caller.seesCost() || !job.includesCosts())) {
            return files.downloadUrl(job.exportKey(), LINK_LIFETIME)
                    .map(link -> new ShownJob(record, job.id(), null, null, link.url()));
        }
        return Uni.createFrom().item(new ShownJob(record, job.id(), null, null, null));
    }
}
