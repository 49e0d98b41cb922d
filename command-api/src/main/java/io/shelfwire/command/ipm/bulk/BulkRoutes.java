package io.shelfwire.command.ipm.bulk;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.ipm.bulk.sheet.Limits;
import io.shelfwire.command.ipm.bulk.sheet.Sheets;
import io.shelfwire.command.path.Cause;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Caller;
import io.shelfwire.core.access.Directory;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.bulk.BulkJob;
import io.shelfwire.core.bulk.ImportKind;
import io.shelfwire.core.bulk.ShownJob;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.files.FileStore;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ofm.LogicalFacility;
import io.shelfwire.core.store.Ids;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class BulkRoutes {

    private static final int MAX_AT_WORK = 32;

    /** Stock and sales are at {@code logicalGuid}, or else at the facility in {@code x-logical-guid}. */
    public record CreateImport(
            ImportKind kind,
            @Nullable UUID logicalGuid,
            @JsonUnwrapped BulkJob.Hints hints) {}

    /** With no format, CSV. With {@code logicalGuid}, only that facility's stock, ledger or events. */
    public record CreateExport(
            Exports.Subject kind,
            BulkJob.@Nullable Format format,
            @Nullable UUID logicalGuid) {}

    public record NameJob(UUID jobId) {}

    private interface Rule {
        Optional<BulkJob> apply(BulkJob job, Caller caller, Instant now);
    }

    private final Commands commands;
    private final Directory directory;
    private final FileStore files;
    private final BulkWorkers workers;

    BulkRoutes(Commands commands, Directory directory, FileStore files, BulkWorkers workers) {
        this.commands = commands;
        this.directory = directory;
        this.files = files;
        this.workers = workers;
    }

    @POST
    @Path("/ipm/bulk/import/create")
    @Access(Permission.MANAGE_INTEGRATIONS)
    @Operation(
            summary =
                    "Begin an import, and get the URL to PUT its file to; it also takes the roles that its rows would")
    public Uni<Envelope<ShownJob>> createImport(CreateImport request) {
        Call call = Call.current();
        UUID facility = request.kind() == ImportKind.CATALOG
                ? null
                : Refusal.required(
                        request.logicalGuid() != null
                                ? request.logicalGuid()
                                : call.header("x-logical-guid").map(Ids::parse).orElse(null),
                        "logical_guid");
        BulkJob.Hints hints = Sheets.checked(request.hints(), request.kind());
        return commands.run(tx -> {
            BulkJob job = JobRules.create(
                            BulkJob.Type.IMPORT, request.kind(), call.bind(Cause.class), tx.caller(), tx.now())
                    .withHints(hints)
                    .withLogicalGuid(facility);
            return requireFacility(tx, facility)
                    .chain(() -> BulkWorkers.submitter(job, directory))
                    .chain(() -> files.uploadUrl(
                            BulkJob.uploadKey(job.id()),
                            new FileStore.Upload(null, Limits.FILE_BYTES, false, null),
                            ShownJob.LINK_LIFETIME))
                    .map(link -> new ShownJob(tx.insertPart(BulkJob.KIND, job), job.id(), link.url(), null, null));
        });
    }

    @POST
    @Path("/ipm/bulk/import/continue")
    @Access(Permission.MANAGE_INTEGRATIONS)
    @Operation(
            summary = "Start validating an import's file, or start again after a failure; it changes no business data")
    public Uni<Envelope<ShownJob>> validate(NameJob request) {
        return files.version(BulkJob.uploadKey(request.jobId()))
                .chain(upload -> setGoing(request, (job, caller, now) -> JobRules.validate(job, upload, caller, now)));
    }

    @POST
    @Path("/ipm/bulk/import/commit")
    @Access(Permission.MANAGE_INTEGRATIONS)
    @Operation(summary = "Apply a validated import's valid rows, each once however often this is called")
    public Uni<Envelope<ShownJob>> commit(NameJob request) {
        return setGoing(request, JobRules::commit);
    }

    @POST
    @Path("/ipm/bulk/export/create")
    @Access(Permission.MANAGE_INTEGRATIONS)
    @Operation(summary = "Start an export, which is as of one sequence of the feed")
    public Uni<Envelope<ShownJob>> createExport(CreateExport request) {
        Cause cause = Call.current().bind(Cause.class);
        return commands.run(tx -> requireFacility(tx, request.logicalGuid())
                        .chain(() -> requireRoom(tx))
                        .map(room -> JobRules.create(BulkJob.Type.EXPORT, request.kind(), cause, tx.caller(), tx.now())
                                .withFormat(requireNonNullElse(request.format(), BulkJob.Format.CSV))
                                .withLogicalGuid(request.logicalGuid()))
                        .chain(job -> ShownJob.of(tx.insertPart(BulkJob.KIND, job), tx.caller(), files)))
                .invoke(workers::wake);
    }

    @POST
    @Path("/ipm/bulk/export/continue")
    @Access(Permission.MANAGE_INTEGRATIONS)
    @Operation(summary = "Start an export again if it failed; one that is running needs no help")
    public Uni<Envelope<ShownJob>> continueExport(NameJob request) {
        return setGoing(request, JobRules::export);
    }

    private Uni<Envelope<ShownJob>> setGoing(NameJob request, Rule rule) {
        return commands.run(tx -> tx.lock(BulkJob.KIND, request.jobId(), "job_id")
                        .chain(record -> rule.apply(record.state(), tx.caller(), tx.now())
                                .map(job -> BulkWorkers.submitter(job, directory)
                                        .chain(() -> requireRoom(tx))
                                        .map(room -> tx.updatePart(record, job)))
                                .orElseGet(() -> Uni.createFrom().item(record)))
                        .chain(job -> ShownJob.of(job, tx.caller(), files)))
                .invoke(workers::wake);
    }

    private static Uni<?> requireFacility(Transaction tx, @Nullable UUID facility) {
        return facility == null ? Uni.createFrom().voidItem() : tx.get(LogicalFacility.KIND, facility, "logical_guid");
    }

    private static Uni<?> requireRoom(Transaction tx) {
        return tx.requireRoom(BulkJob.KIND, BulkJob.AT_WORK, MAX_AT_WORK, "bulk jobs at work");
    }
}
