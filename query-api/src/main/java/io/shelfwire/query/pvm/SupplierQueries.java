package io.shelfwire.query.pvm;

import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.pvm.Brand;
import io.shelfwire.core.pvm.BrandLink;
import io.shelfwire.core.pvm.Manufacturer;
import io.shelfwire.core.pvm.Source;
import io.shelfwire.core.pvm.Vendor;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.query.path.Queries;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Suppliers, brands, and the links between the two. */
@Path("/")
public class SupplierQueries {

    /** {@code active} is another word for {@code verified}. */
    public enum ShownSuppliers {
        UNVERIFIED,
        VERIFIED,
        ACTIVE,
        SUSPENDED,
        ARCHIVED,
        DOOMED,
        ALL;

        static Where where(@Nullable ShownSuppliers status) {
            return status == ALL ? Where.ANY : Where.status(status == null || status == ACTIVE ? VERIFIED : status);
        }
    }

    private final Queries queries;

    SupplierQueries(Queries queries) {
        this.queries = queries;
    }

    @GET
    @Path("/pvm/vendor")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "List vendors, by default the verified ones")
    public Uni<Envelope<Page<Stored<Vendor>>>> vendors(
            @RestQuery("status") @Nullable ShownSuppliers status,
            @RestQuery("text") @Nullable String text,
            @BeanParam Paging paging) {
        return queries.page(Vendor.KIND, ShownSuppliers.where(status).and(CatalogFilter.words(text)), paging);
    }

    @GET
    @Path("/pvm/vendor/get")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "Get a vendor")
    public Uni<Envelope<Stored<Vendor>>> vendor(@RestQuery("vendor_id") @NotNull UUID vendorId) {
        return queries.get(Vendor.KIND, vendorId);
    }

    @GET
    @Path("/pvm/manufacturer")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "List manufacturers, by default the verified ones")
    public Uni<Envelope<Page<Stored<Manufacturer>>>> manufacturers(
            @RestQuery("status") @Nullable ShownSuppliers status,
            @RestQuery("text") @Nullable String text,
            @BeanParam Paging paging) {
        return queries.page(Manufacturer.KIND, ShownSuppliers.where(status).and(CatalogFilter.words(text)), paging);
    }

    @GET
    @Path("/pvm/manufacturer/get")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "Get a manufacturer")
    public Uni<Envelope<Stored<Manufacturer>>> manufacturer(
            @RestQuery("manufacturer_id") @NotNull UUID manufacturerId) {
        return queries.get(Manufacturer.KIND, manufacturerId);
    }

    @GET
    @Path("/pvm/brand")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "List brands, by default the active ones")
    public Uni<Envelope<Page<Stored<Brand>>>> brands(@BeanParam CatalogFilter filter, @BeanParam Paging paging) {
        return queries.page(Brand.KIND, filter.activeByDefault(), paging);
    }

    @GET
    @Path("/pvm/brand/get")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "Get a brand")
    public Uni<Envelope<Stored<Brand>>> brand(@RestQuery("brand_id") @NotNull UUID brandId) {
        return queries.get(Brand.KIND, brandId);
    }

    @GET
    @Path("/pvm/brand/link/list")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "List a brand's suppliers, or a supplier's brands")
    public Uni<Envelope<Page<BrandLink.View>>> links(
            @RestQuery("brand_id") @Nullable UUID brandId,
            @RestQuery("supplier_type") Source.@Nullable Type supplierType,
            @RestQuery("supplier_id") @Nullable UUID supplierId,
            @BeanParam Paging paging) {
        if (brandId == null && supplierId == null) {
            throw Refusal.invalid("brand_id", "is required unless supplier_type and supplier_id are given");
        }
        if (supplierId != null) {
            Refusal.required(supplierType, "supplier_type");
        }
        Where where = Where.LIVING
                .andIfGiven("brand_id = ?", brandId)
                .andIfGiven("supplier_type = ?", supplierType)
                .andIfGiven("supplier_id = ?", supplierId);
        return queries.current(reader -> reader.page(BrandLink.KIND, where, paging)
                .chain(page -> BrandLink.View.of(reader, page.items()).map(page::holding)));
    }
}
