package io.shelfwire.query.pcm;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.pcm.PurchaseOrder;
import io.shelfwire.core.pcm.PurchaseReceipt;
import io.shelfwire.core.pcm.VendorReturn;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.store.Wrapper;
import io.shelfwire.query.path.Queries;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** A facility's purchase orders, what was delivered against them, and its returns. Lists are newest first. */
@Path("/")
public class PurchaseQueries {

    /** An order or a receipt may have hundreds of lines. */
    private static final int MAX_DOCUMENTS = 64;

    public record GetOrder(UUID poId) {}

    public record ListOrders(
            PurchaseOrder.@Nullable Status status,
            @Nullable String vendorCode,
            @Nullable String poCode,
            @JsonUnwrapped Paging paging) {}

    public record Orders(
            List<Stored<PurchaseOrder>> pos, @JsonUnwrapped Page<Stored<PurchaseOrder>> page) {}

    public record GetDelivery(UUID receiptId) {}

    public record OneDelivery(Stored<PurchaseReceipt> receipt) implements Wrapper {}

    public record ListDeliveries(
            @Nullable UUID poId, @JsonUnwrapped Paging paging) {}

    public record Deliveries(
            List<Stored<PurchaseReceipt>> receipts,
            @JsonUnwrapped Page<Stored<PurchaseReceipt>> page) {}

    public record GetReturn(UUID rtvId) {}

    public record ListReturns(
            VendorReturn.@Nullable Status status,
            @Nullable String vendorCode,
            @JsonUnwrapped Paging paging) {}

    public record Returns(
            List<Stored<VendorReturn>> rtvs, @JsonUnwrapped Page<Stored<VendorReturn>> page) {}

    private final Queries queries;

    PurchaseQueries(Queries queries) {
        this.queries = queries;
    }

    @POST
    @Path("/pcm/po/get")
    @Access(Permission.READ_PURCHASES)
    @Operation(summary = "Get a purchase order, with what has been received of each line")
    public Uni<Envelope<PurchaseOrder.One>> order(GetOrder request) {
        return queries.current(
                reader -> reader.get(PurchaseOrder.KIND, reader.caller().here(request.poId()), "po_id")
                        .map(PurchaseOrder.One::new));
    }

    @POST
    @Path("/pcm/po/list")
    @Access(Permission.READ_PURCHASES)
    @Operation(summary = "List the facility's purchase orders")
    public Uni<Envelope<Orders>> orders(ListOrders request) {
        Where where = Where.status(request.status())
                .and(from(request.vendorCode()))
                .andIfGiven("po_code = ?", request.poCode() == null ? null : Code.canonical(request.poCode()));
        return queries.newestHere(
                PurchaseOrder.KIND, where, request.paging().within(Paging.DEFAULT_SIZE, MAX_DOCUMENTS), Orders::new);
    }

    @POST
    @Path("/pcm/receipt/get")
    @Access(Permission.READ_PURCHASES)
    @Operation(summary = "Get a vendor's delivery")
    public Uni<Envelope<OneDelivery>> delivery(GetDelivery request) {
        return queries.current(
                reader -> reader.get(PurchaseReceipt.KIND, reader.caller().here(request.receiptId()), "receipt_id")
                        .map(OneDelivery::new));
    }

    @POST
    @Path("/pcm/receipt/list")
    @Access(Permission.READ_PURCHASES)
    @Operation(summary = "List the facility's deliveries, or those of one order")
    public Uni<Envelope<Deliveries>> deliveries(ListDeliveries request) {
        Where where = Where.ANY.andIfGiven("po_id = ?", request.poId());
        return queries.newestHere(
                PurchaseReceipt.KIND,
                where,
                request.paging().within(Paging.DEFAULT_SIZE, MAX_DOCUMENTS),
                Deliveries::new);
    }

    @POST
    @Path("/pcm/rtv/get")
    @Access(Permission.READ_PURCHASES)
    @Operation(summary = "Get a return to a vendor")
    public Uni<Envelope<VendorReturn.One>> vendorReturn(GetReturn request) {
        return queries.current(
                reader -> reader.get(VendorReturn.KIND, reader.caller().here(request.rtvId()), "rtv_id")
                        .map(VendorReturn.One::new));
    }

    @POST
    @Path("/pcm/rtv/list")
    @Access(Permission.READ_PURCHASES)
    @Operation(summary = "List the facility's returns to vendors")
    public Uni<Envelope<Returns>> returns(ListReturns request) {
        return queries.newestHere(
                VendorReturn.KIND,
                Where.status(request.status()).and(from(request.vendorCode())),
                request.paging(),
                Returns::new);
    }

    private static Where from(@Nullable String vendorCode) {
        return Where.ANY.andIfGiven(
                "state->'vendor_ref'->>'vendor_code' = ?", vendorCode == null ? null : Code.canonical(vendorCode));
    }
}
