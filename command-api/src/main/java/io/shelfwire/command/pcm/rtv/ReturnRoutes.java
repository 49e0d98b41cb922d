package io.shelfwire.command.pcm.rtv;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.ics.stock.Outbound;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.event.SourceRef;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ics.Bucket;
import io.shelfwire.core.ics.Goods;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.Recipes;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.pcm.VendorRef;
import io.shelfwire.core.pcm.VendorReturn;
import io.shelfwire.core.pvm.Source;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Wrapper;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class ReturnRoutes {

    /** The reason code is stored as it is given. */
    public record ReturnLine(
            UUID variantId,
            Quantity qty,
            Bucket.@Nullable Condition fromBucket,
            @Nullable Boolean neverStocked,
            @Size(max = 64) @Nullable String reasonCode,
            @Size(max = 2000) @Nullable String reason) {}

    public record NewReturn(
            VendorRef vendorRef, @Size(min = 1, max = 20) List<ReturnLine> lines) {}

    public record CreateReturn(
            NewReturn rtv,
            @NotBlank @Size(max = 2000) String reason,
            @Size(max = 20) @Nullable List<SourceRef> sourceRefs) {}

    public record FulfilReturn(UUID rtvId, @Nullable Revision expectedRevision) {}

    public record FulfilledReturn(Stored<VendorReturn> rtv, List<Stored<Stock>> stock) implements Wrapper {}

    private final Commands commands;
    private final Outbound outbound;

    ReturnRoutes(Commands commands, Outbound outbound) {
        this.commands = commands;
        this.outbound = outbound;
    }

    @POST
    @Path("/pcm/rtv/create")
    @Access(Permission.BUY)
    @Operation(summary = "Note goods that are to go back to their vendor; it moves no stock yet")
    public Uni<Envelope<VendorReturn.One>> create(CreateReturn request) {
        List<ReturnLine> given = request.rtv().lines();
        return commands.run(tx -> request.rtv()
                .vendorRef()
                .find(tx, "rtv.vendor_ref")
                .invoke(vendor -> Source.Status.MACHINE.requireOpen(vendor.status(), "rtv.vendor_ref"))
                .chain(vendor -> Recipes.of(
                                tx, given.stream().map(ReturnLine::variantId).toList())
                        .map(recipes -> new VendorReturn(
                                Ids.next(),
                                tx.caller().facility(),
                                VendorRef.of(vendor),
                                VendorReturn.Status.PENDING,
                                IntStream.range(0, given.size())
                                        .mapToObj(i -> line(given.get(i), recipes, "rtv.lines[" + i + "]"))
                                        .toList(),
                                requireNonNullElse(request.sourceRefs(), List.of()),
                                0,
                                null)))
                .map(rtv -> new VendorReturn.One(tx.insert(VendorReturn.KIND, Decision.created(rtv)))));
    }

    @POST
    @Path("/pcm/rtv/fulfill")
    @Access(Permission.BUY)
    @Operation(summary = "Send a return's goods back, which takes them out of stock")
    public Uni<Envelope<FulfilledReturn>> fulfil(FulfilReturn request) {
        return commands.run(tx -> tx.lock(VendorReturn.KIND, tx.caller().here(request.rtvId()), "rtv_id")
                .chain(record -> {
                    VendorReturn rtv =
                            record.expecting(request.expectedRevision()).state();
                    VendorReturn sent = rtv.withStatus(
                            VendorReturn.Status.MACHINE.move(rtv.status(), VendorReturn.Status.FULFILLED));
                    return outbound.send(tx, rtv)
                            .map(stock -> new FulfilledReturn(
                                    tx.update(
                                            record,
                                            Decision.of(sent.withFulfilledAt(tx.now()), new VendorReturn.Fulfilled())),
                                    stock));
                }));
    }

    private static VendorReturn.Line line(ReturnLine given, Recipes recipes, String field) {
        Goods goods = recipes.goods(given.variantId(), given.qty(), field);
        List<Goods.Part> unused = goods.pieces(field + ".qty");
        return new VendorReturn.Line(
                Ids.next(),
                goods,
                given.fromBucket(),
                Boolean.TRUE.equals(given.neverStocked()),
                given.reasonCode(),
                given.reason());
    }
}
