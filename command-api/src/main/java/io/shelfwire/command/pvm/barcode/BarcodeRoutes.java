package io.shelfwire.command.pvm.barcode;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.pvm.StatusChange;
import io.shelfwire.command.pvm.VariantName;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.pvm.Barcode;
import io.shelfwire.core.pvm.Gtin;
import io.shelfwire.core.pvm.UomDims;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class BarcodeRoutes {

    public record AddBarcode(
            @JsonUnwrapped VariantName name,
            String value,
            Barcode.@Nullable Scheme scheme,
            UomDims.@Nullable PackagingLevel packagingLevel,
            Barcode.@Nullable Issuer issuedBy,
            @Nullable String caption,
            @Nullable Boolean allowReuse) {}

    public record SetPrimaryBarcode(
            @JsonUnwrapped VariantName name,
            UUID barcodeId,
            @Nullable Revision expectedRevision) {}

    public record SetBarcodeStatus(
            @JsonUnwrapped VariantName name,
            UUID barcodeId,
            @JsonUnwrapped StatusChange change) {}

    private final Commands commands;

    BarcodeRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/pvm/barcode/add")
    @Access(Permission.EDIT_CATALOG)
    @Operation(
            summary =
                    "Give a variant an active barcode; a number that is used again dooms the inactive barcode that had it")
    public Uni<Envelope<Stored<Barcode>>> add(AddBarcode request) {
        Gtin number = BarcodeRules.number(request.value(), request.scheme());
        return commands.run(tx -> request.name()
                .lockLiving(tx)
                .call(variant -> free(tx, number, variant, Boolean.TRUE.equals(request.allowReuse())))
                .call(variant -> tx.requireFewer(
                        Barcode.KIND, of(variant).and(Where.LIVING), Barcode.MAX_PER_VARIANT, "barcodes of a variant"))
                .map(variant -> tx.insert(Barcode.KIND, BarcodeRules.add(request, number, variant))));
    }

    @POST
    @Path("/pvm/barcode/set_primary")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Make a barcode the primary one of its variant and packaging level")
    public Uni<Envelope<Stored<Barcode>>> setPrimary(SetPrimaryBarcode request) {
        return commands.run(tx -> request.name()
                .lockLiving(tx)
                .chain(variant -> tx.lock(Barcode.KIND, of(variant).and(Where.id(request.barcodeId())), "barcode_id")
                        .invoke(barcode -> barcode.expecting(request.expectedRevision()))
                        .call(barcode -> demoteOthers(tx, variant, barcode.state())))
                .map(barcode -> tx.update(barcode, BarcodeRules.makePrimary(barcode.state()))));
    }

    @POST
    @Path("/pvm/barcode/status")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Activate, deactivate or doom a barcode; only an active one resolves")
    public Uni<Envelope<Stored<Barcode>>> setStatus(SetBarcodeStatus request) {
        return commands.run(tx -> request.name().lockLiving(tx).chain(variant -> request.change()
                .apply(tx, Barcode.KIND, of(variant).and(Where.id(request.barcodeId())), "barcode_id")));
    }

    /** Only the latest barcode with a number can be living, since each before it was doomed to make way. */
    private static Uni<?> free(Transaction tx, Gtin number, Variant variant, boolean allowReuse) {
        return tx.firstBy(Barcode.KIND, Where.of("gtin = ?", number.digits()), "status = 'doomed', id desc")
                .chain(latest -> latest.isEmpty()
                        ? Uni.createFrom().voidItem()
                        : tx.lock(Barcode.KIND, latest.get().id(), "value").chain(prior -> {
                            BarcodeRules.requireReusable(prior.state(), variant, allowReuse, tx.reason());
                            if (prior.state().status() != Lifecycle.DOOMED) {
                                tx.update(prior, new StatusChange(Lifecycle.DOOMED, null).decide(prior.state()));
                            }
                            return tx.flush();
                        }));
    }

    private static Uni<?> demoteOthers(Transaction tx, Variant variant, Barcode chosen) {
        Where rivals = of(variant)
                .and(
                        "id <> ? and state->'is_primary' = 'true' and state->>'packaging_level' = ?",
                        chosen.id(),
                        chosen.packagingLevel());
        return tx.lockAll(Barcode.KIND, rivals, Barcode.MAX_PER_VARIANT)
                .invoke(found -> found.forEach(
                        other -> tx.update(other, Decision.updated(other.state().withPrimary(false)))));
    }

    private static Where of(Variant variant) {
        return Where.of("variant_id = ?", variant.id());
    }
}
