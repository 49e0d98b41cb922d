package io.shelfwire.query.pvm;

import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.paging.Listing;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.pvm.Barcode;
import io.shelfwire.core.pvm.Gtin;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.query.path.Queries;
import io.shelfwire.query.path.Reader;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/")
public class BarcodeQueries {

    public record BarcodeResolution(Stored<Barcode> barcode, Holder owner) {}

    private final Queries queries;

    BarcodeQueries(Queries queries) {
        this.queries = queries;
    }

    @GET
    @Path("/pvm/barcode/get")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "Get a barcode")
    public Uni<Envelope<Stored<Barcode>>> get(@RestQuery("barcode_id") @NotNull UUID barcodeId) {
        return queries.get(Barcode.KIND, barcodeId);
    }

    @GET
    @Path("/pvm/barcode/list")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "List a variant's barcodes, by default those that are not doomed")
    public Uni<Envelope<Listing<Stored<Barcode>>>> list(
            @RestQuery("variant_id") @NotNull UUID variantId,
            @RestQuery("status") CatalogFilter.@Nullable Shown status,
            @BeanParam Paging paging) {
        return queries.current(reader -> reader.version(Variant.KIND, variantId, "variant_id")
                .chain(() -> reader.page(
                        Barcode.KIND, CatalogFilter.Shown.orLiving(status).and("variant_id = ?", variantId), paging))
                .map(Listing::of));
    }

    @GET
    @Path("/pvm/barcode/resolve")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "Find the variant that has an active barcode, in any spelling of its number")
    public Uni<Envelope<BarcodeResolution>> resolve(@RestQuery("value") @NotNull String value) {
        List<Gtin> readings = Gtin.parse(value, "value");
        return queries.current(reader -> firstOf(reader, readings));
    }

    @GET
    @Path("/pvm/resolve/barcode")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "The same as /pvm/barcode/resolve")
    public Uni<Envelope<BarcodeResolution>> resolveBarcode(@RestQuery("value") @NotNull String value) {
        return resolve(value);
    }

    private static Uni<BarcodeResolution> firstOf(Reader reader, List<Gtin> readings) {
        if (readings.isEmpty()) {
            throw Refusal.notFound("value");
        }
        return reader.findByKey(
                        Barcode.KIND,
                        Where.of(
                                "gtin = ? and status = 'active'",
                                readings.get(0).digits()))
                .chain(found -> found.map(barcode -> {
                            Barcode state = barcode.state();
                            return Uni.createFrom()
                                    .item(new BarcodeResolution(
                                            barcode,
                                            new Holder(state.variantId(), state.variantCode(), state.styleId())));
                        })
                        .orElseGet(() -> firstOf(reader, readings.subList(1, readings.size()))));
    }
}
