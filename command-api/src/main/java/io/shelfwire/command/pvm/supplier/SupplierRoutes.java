package io.shelfwire.command.pvm.supplier;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.pvm.Edit;
import io.shelfwire.command.pvm.Naming;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.pvm.Manufacturer;
import io.shelfwire.core.pvm.Source;
import io.shelfwire.core.pvm.Vendor;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class SupplierRoutes {

    public record UpdateVendor(UUID vendorId, @JsonUnwrapped Edit edit) {}

    public record UpdateManufacturer(
            UUID manufacturerId, @JsonUnwrapped Edit edit) {}

    public record SetVendorStatus(
            UUID vendorId, Source.Status status, @Nullable Revision expectedRevision) {}

    public record SetManufacturerStatus(
            UUID manufacturerId,
            Source.Status status,
            @Nullable Revision expectedRevision) {}

    private final Commands commands;

    SupplierRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/pvm/vendor")
    @Access(Permission.EDIT_SUPPLIERS)
    @Operation(summary = "Create an unverified vendor")
    public Uni<Envelope<Stored<Vendor>>> createVendor(Naming request) {
        return commands.run(tx -> request.allocate(tx, Vendor.KIND)
                .map(code -> new Vendor(Ids.next(), code, request.caption(), Source.Status.UNVERIFIED))
                .map(vendor -> tx.insert(Vendor.KIND, Decision.created(vendor))));
    }

    @POST
    @Path("/pvm/manufacturer")
    @Access(Permission.EDIT_SUPPLIERS)
    @Operation(summary = "Create an unverified manufacturer")
    public Uni<Envelope<Stored<Manufacturer>>> createManufacturer(Naming request) {
        return commands.run(tx -> request.allocate(tx, Manufacturer.KIND)
                .map(code -> new Manufacturer(Ids.next(), code, request.caption(), Source.Status.UNVERIFIED))
                .map(manufacturer -> tx.insert(Manufacturer.KIND, Decision.created(manufacturer))));
    }

    @POST
    @Path("/pvm/vendor/update")
    @Access(Permission.EDIT_SUPPLIERS)
    @Operation(summary = "Change a vendor's caption")
    public Uni<Envelope<Stored<Vendor>>> updateVendor(UpdateVendor request) {
        return recaption(Vendor.KIND, request.vendorId(), request.edit(), Vendor::withCaption);
    }

    @POST
    @Path("/pvm/manufacturer/update")
    @Access(Permission.EDIT_SUPPLIERS)
    @Operation(summary = "Change a manufacturer's caption")
    public Uni<Envelope<Stored<Manufacturer>>> updateManufacturer(UpdateManufacturer request) {
        return recaption(Manufacturer.KIND, request.manufacturerId(), request.edit(), Manufacturer::withCaption);
    }

    @POST
    @Path("/pvm/vendor/status")
    @Access(Permission.EDIT_SUPPLIERS)
    @Operation(summary = "Verify, suspend, archive or doom a vendor")
    public Uni<Envelope<Stored<Vendor>>> setVendorStatus(SetVendorStatus request) {
        return commands.run(tx -> tx.change(
                Vendor.KIND,
                request.vendorId(),
                "vendor_id",
                request.expectedRevision(),
                vendor ->
                        Decision.moved(Source.Status.MACHINE, vendor.status(), request.status(), vendor::withStatus)));
    }

    @POST
    @Path("/pvm/manufacturer/status")
    @Access(Permission.EDIT_SUPPLIERS)
    @Operation(summary = "Verify, suspend, archive or doom a manufacturer")
    public Uni<Envelope<Stored<Manufacturer>>> setManufacturerStatus(SetManufacturerStatus request) {
        return commands.run(tx -> tx.change(
                Manufacturer.KIND,
                request.manufacturerId(),
                "manufacturer_id",
                request.expectedRevision(),
                maker -> Decision.moved(Source.Status.MACHINE, maker.status(), request.status(), maker::withStatus)));
    }

    private <T extends Source> Uni<Envelope<Stored<T>>> recaption(
            Kind<T> kind, UUID id, Edit edit, Edit.Recaption<T> with) {
        return commands.run(tx -> tx.change(kind, id, kind.idField(), edit.expectedRevision(), supplier -> {
            Source.Status.MACHINE.requireOpen(supplier.status(), kind.idField());
            return Decision.updated(with.caption(supplier, edit.captionOf(supplier)));
        }));
    }
}
