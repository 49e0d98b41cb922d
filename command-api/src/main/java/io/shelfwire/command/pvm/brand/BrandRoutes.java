package io.shelfwire.command.pvm.brand;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.pvm.Edit;
import io.shelfwire.command.pvm.Links;
import io.shelfwire.command.pvm.Naming;
import io.shelfwire.command.pvm.StatusChange;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.pvm.Brand;
import io.shelfwire.core.pvm.BrandLink;
import io.shelfwire.core.pvm.BrandPrimary;
import io.shelfwire.core.pvm.Source;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class BrandRoutes {

    public record UpdateBrand(UUID brandId, @JsonUnwrapped Edit edit) {}

    public record SetBrandStatus(
            UUID brandId, @JsonUnwrapped StatusChange change) {}

    public record NameLink(
            UUID brandId,
            Source.Type supplierType,
            UUID supplierId,
            @Nullable Revision expectedRevision) {

        BrandLink link() {
            return new BrandLink(brandId, supplierType, supplierId, Lifecycle.ACTIVE);
        }
    }

    public record RemovedLink(UUID brandId, Source.Type supplierType, UUID supplierId, boolean removed) {}

    private final Commands commands;

    BrandRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/pvm/brand")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Create an inactive brand")
    public Uni<Envelope<Stored<Brand>>> create(Naming request) {
        return commands.run(tx -> request.allocate(tx, Brand.KIND)
                .map(code -> new Brand(Ids.next(), code, request.caption(), Lifecycle.INACTIVE, false))
                .map(brand -> tx.insert(Brand.KIND, Decision.created(brand))));
    }

    @POST
    @Path("/pvm/brand/update")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Change an inactive brand's caption")
    public Uni<Envelope<Stored<Brand>>> update(UpdateBrand request) {
        return commands.run(tx -> request.edit().recaption(tx, Brand.KIND, request.brandId(), Brand::withCaption));
    }

    @POST
    @Path("/pvm/brand/status")
    @Access(Permission.EDIT_CATALOG)
    @Operation(
            summary =
                    "Activate, deactivate or doom a brand; to be active it needs a primary among each kind of supplier that it has")
    public Uni<Envelope<Stored<Brand>>> setStatus(SetBrandStatus request) {
        return commands.run(tx -> request.change()
                .apply(tx, Brand.KIND, request.brandId())
                .call(brand -> requirePrimary(tx, brand.state(), Source.Type.VENDOR))
                .call(brand -> requirePrimary(tx, brand.state(), Source.Type.MANUFACTURER)));
    }

    @POST
    @Path("/pvm/brand/link/add")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Link a brand to a supplier, unless it already is")
    public Uni<Envelope<BrandLink.View>> link(NameLink request) {
        BrandLink link = request.link();
        return commands.run(tx -> lockBrand(tx, request)
                .chain(() -> tx.shareLiving(request.supplierType().kind(), request.supplierId(), "supplier_id"))
                .chain(() -> tx.lock(BrandLink.KIND, Where.id(link.id())))
                .map(found -> Links.living(found)
                        .orElseGet(() -> tx.save(BrandLink.KIND, found.orElse(null), Decision.created(link))))
                .chain(linked -> BrandLink.View.of(tx, List.of(linked)))
                .map(views -> views.get(0)));
    }

    @POST
    @Path("/pvm/brand/link/remove")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Unlink a brand from a supplier, which also stops being its primary")
    public Uni<Envelope<RemovedLink>> unlink(NameLink request) {
        Where itsPrimary = Where.id(request.link().primaryId())
                .and("state->>'supplier_id' = ?", request.supplierId().toString());
        return commands.run(tx -> lockBrand(tx, request)
                .chain(() -> Links.lock(tx, BrandLink.KIND, request.link().id(), "supplier_id"))
                .invoke(link -> Links.remove(tx, link.expecting(request.expectedRevision())))
                .chain(() -> Links.removeAll(tx, BrandPrimary.KIND, itsPrimary))
                .replaceWith(new RemovedLink(request.brandId(), request.supplierType(), request.supplierId(), true)));
    }

    @POST
    @Path("/pvm/brand/link/set_primary")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Make a linked supplier the brand's primary one; replacing one takes that primary's revision")
    public Uni<Envelope<Stored<BrandPrimary>>> setPrimary(NameLink request) {
        BrandPrimary primary =
                new BrandPrimary(request.brandId(), request.supplierType(), request.supplierId(), Lifecycle.ACTIVE);
        return commands.run(tx -> lockBrand(tx, request)
                .chain(() -> tx.shareLiving(request.supplierType().kind(), request.supplierId(), "supplier_id"))
                .chain(() -> tx.find(BrandLink.KIND, request.link().id()))
                .map(link -> Links.living(link)
                        .orElseThrow(() ->
                                Refusal.about(Problem.INVALID_STATE, "supplier_id", "is not linked to the brand")))
                .chain(() -> Links.put(
                        tx, BrandPrimary.KIND, primary.id(), request.expectedRevision(), current -> primary)));
    }

    private static Uni<?> lockBrand(Transaction tx, NameLink request) {
        return tx.lock(Brand.KIND, request.brandId(), "brand_id")
                .invoke(brand -> Lifecycle.MACHINE.requireOpen(brand.state().status(), "brand_id"));
    }

    private static Uni<?> requirePrimary(Transaction tx, Brand brand, Source.Type type) {
        if (brand.status() != Lifecycle.ACTIVE) {
            return Uni.createFrom().voidItem();
        }
        return tx.find(BrandLink.KIND, Where.LIVING.and("brand_id = ? and supplier_type = ?", brand.id(), type))
                .call(link -> tx.find(BrandPrimary.KIND, BrandPrimary.id(brand.id(), type))
                        .invoke(primary -> {
                            if (link.isPresent() && Links.living(primary).isEmpty()) {
                                throw Refusal.about(
                                        Problem.INVALID_STATE,
                                        "status",
                                        "cannot be active until the brand has a primary " + Json.word(type));
                            }
                        }));
    }
}
