package io.shelfwire.command.pvm.identifier;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.pvm.VariantName;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.pvm.Identifier;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Revised;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.store.Wrapper;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class IdentifierRoutes {

    public record AddIdentifier(
            @JsonUnwrapped VariantName name,
            Identifier.Type type,
            @Size(max = 128) String value,
            @Size(max = 64) @Nullable String tag) {}

    public record TransferIdentifier(
            Identifier.Type type,
            @Size(max = 128) String value,
            UUID fromStyleId,
            UUID fromVariantId,
            UUID toStyleId,
            UUID toVariantId,
            @Nullable Revision expectedRevision,
            @NotBlank @Size(max = 2000) String reason) {}

    public record Replaced(UUID variantId, String value, Instant retiredAt, String reason) {}

    public record CurrentIdentifier(
            @JsonUnwrapped Stored<Identifier> identifier,
            @Nullable Replaced replacedIdentifier) implements Wrapper {}

    /** The revision is that of the identifier on the variant that now has it. */
    public record TransferredIdentifier(
            Identifier.Type type,
            String value,
            UUID fromVariantId,
            UUID toVariantId,
            String status,
            Revision revision,
            String reason,
            Instant transferredAt)
            implements Revised {}

    private final Commands commands;

    IdentifierRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/pvm/identifier/add")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Give a variant its current identifier of a type, retiring the one that it had")
    public Uni<Envelope<CurrentIdentifier>> add(AddIdentifier request) {
        String value = Identifier.parse(request.value(), "value");
        return commands.run(tx -> Identifiers.takeTurn(tx, request.type())
                .chain(() -> request.name().lockLiving(tx))
                .chain(variant -> Identifiers.give(tx, variant, request.type(), value, request.tag(), null)));
    }

    @POST
    @Path("/pvm/identifier/transfer")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Move a current identifier to another variant; it takes the identifier's revision")
    public Uni<Envelope<TransferredIdentifier>> transfer(TransferIdentifier request) {
        return commands.run(tx -> Identifiers.takeTurn(tx, request.type())
                .chain(() -> tx.lockAll(Variant.KIND, List.of(request.fromVariantId(), request.toVariantId())))
                .chain(variants -> transfer(
                        tx,
                        request,
                        variantOf(variants.get(request.fromVariantId()), request.fromStyleId(), "from_variant_id"),
                        variantOf(variants.get(request.toVariantId()), request.toStyleId(), "to_variant_id"))));
    }

    private static Uni<TransferredIdentifier> transfer(
            Transaction tx, TransferIdentifier request, Variant from, Variant to) {
        if (from.id().equals(to.id())) {
            throw Refusal.invalid("to_variant_id", "must differ from from_variant_id");
        }
        Where held = Identifier.valued(request.type(), request.value()).and("is_current and variant_id = ?", from.id());
        return tx.lock(Identifier.KIND, held, "value")
                .map(record -> tx.update(
                                record.expecting(request.expectedRevision()),
                                Decision.of(
                                        record.state().withCurrent(false).withTransferred(true),
                                        new Identifier.Transferred(to.id())))
                        .state())
                .chain(left -> Identifiers.give(tx, to, left.type(), left.value(), left.tag(), from))
                .map(given -> new TransferredIdentifier(
                        request.type(),
                        given.identifier().state().value(),
                        from.id(),
                        to.id(),
                        "transferred",
                        given.identifier().revision(),
                        request.reason(),
                        tx.now()));
    }

    private static Variant variantOf(@Nullable Stored<Variant> found, UUID styleId, String field) {
        if (found == null || !found.state().styleId().equals(styleId)) {
            throw Refusal.notFound(field);
        }
        Lifecycle.MACHINE.requireOpen(found.state().status(), field);
        return found.state();
    }
}
