package io.shelfwire.query.ipm;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.bulk.BulkJob;
import io.shelfwire.core.bulk.ShownJob;
import io.shelfwire.core.files.FileStore;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.query.path.Queries;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class BulkQueries {

    public record GetJob(UUID jobId) {}

    public record ListJobs(
            BulkJob.@Nullable Type type,
            BulkJob.@Nullable Status status,
            @JsonUnwrapped Paging paging) {}

    private final Queries queries;
    private final FileStore files;

    BulkQueries(Queries queries, FileStore files) {
        this.queries = queries;
        this.files = files;
    }

    @POST
    @Path("/ipm/bulk/job/get")
    @Access(Permission.READ_INTEGRATIONS)
    @Operation(
            summary =
                    "Get an import or an export, with its report or its file; a file with costs in it is for cost roles only")
    public Uni<Envelope<ShownJob>> get(GetJob request) {
        return queries.current(reader -> reader.get(BulkJob.KIND, request.jobId(), "job_id")
                .chain(job -> ShownJob.of(job, reader.caller(), files)));
    }

    @POST
    @Path("/ipm/bulk/job/list")
    @Access(Permission.READ_INTEGRATIONS)
    @Operation(summary = "List imports and exports, newest first")
    public Uni<Envelope<Page<Stored<BulkJob>>>> list(ListJobs request) {
        Where where = Where.status(request.status()).andIfGiven("state->>'type' = ?", request.type());
        return queries.current(reader -> reader.pageNewestFirst(BulkJob.KIND, where, request.paging()));
    }
}
