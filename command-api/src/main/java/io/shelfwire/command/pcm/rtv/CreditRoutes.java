package io.shelfwire.command.pcm.rtv;

import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.pcm.Credit;
import io.shelfwire.core.pcm.PurchaseOrder;
import io.shelfwire.core.pcm.VendorRef;
import io.shelfwire.core.pcm.VendorReturn;
import io.shelfwire.core.store.Each;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Wrapper;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.Currency;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class CreditRoutes {

    private static final long MAX_AMOUNT = 1_000_000_000_000L;

    /** It is for a return, an order, both, or with neither for the vendor's account. All that it names must be one vendor's. */
    public record NewCredit(
            @Nullable VendorRef vendorRef,
            @Nullable UUID rtvId,
            @Nullable UUID poId,
            @Positive @Max(MAX_AMOUNT) Long amountMinor,
            @Nullable Currency currency,
            @Size(min = 1, max = 128) @Nullable String reference) {}

    public record ApplyCredit(NewCredit credit) {}

    public record AppliedCredit(Stored<Credit> credit) implements Wrapper {}

    private final Commands commands;

    CreditRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/pcm/credit/apply")
    @Access(Permission.APPROVE_PURCHASES)
    @Operation(summary = "Apply a vendor's credit to a return, an issued order, or the vendor's account")
    public Uni<Envelope<AppliedCredit>> apply(ApplyCredit request) {
        NewCredit given = request.credit();
        return commands.run(tx -> {
            UUID id = Ids.next();
            Currency currency = tx.caller().requiredOrg().orgCurrency();
            if (given.currency() != null && !given.currency().equals(currency)) {
                throw Refusal.invalid("credit.currency", "must be " + currency);
            }
            List<Supplier<Uni<VendorRef>>> named = List.of(
                    () -> vendor(tx, given), () -> creditOrder(tx, given, id), () -> creditReturn(tx, given, id));
            return Each.inTurn(named, Supplier::get)
                    .map(vendors -> new Credit(
                            id,
                            tx.caller().facility(),
                            only(vendors),
                            given.rtvId(),
                            given.poId(),
                            given.amountMinor(),
                            currency,
                            given.reference()))
                    .map(credit ->
                            new AppliedCredit(tx.insert(Credit.KIND, Decision.of(credit, new Credit.Applied()))));
        });
    }

    private static Uni<VendorRef> vendor(Transaction tx, NewCredit given) {
        return given.vendorRef() == null
                ? Uni.createFrom().nullItem()
                : given.vendorRef().find(tx, "credit.vendor_ref").map(VendorRef::of);
    }

    private static Uni<VendorRef> creditOrder(Transaction tx, NewCredit given, UUID creditId) {
        if (given.poId() == null) {
            return Uni.createFrom().nullItem();
        }
        return tx.lock(PurchaseOrder.KIND, tx.caller().here(given.poId()), "credit.po_id")
                .map(record -> {
                    PurchaseOrder order = record.state();
                    if (order.issuedAt() == null) {
                        throw Refusal.about(
                                Problem.INVALID_STATE, "credit.po_id", "names an order that was never issued");
                    }
                    tx.update(
                            record,
                            Decision.of(
                                    order.withCreditedAmountMinor(order.creditedAmountMinor() + given.amountMinor()),
                                    new PurchaseOrder.Credited(creditId)));
                    return order.vendorRef();
                });
    }

    private static Uni<VendorRef> creditReturn(Transaction tx, NewCredit given, UUID creditId) {
        if (given.rtvId() == null) {
            return Uni.createFrom().nullItem();
        }
        return tx.lock(VendorReturn.KIND, tx.caller().here(given.rtvId()), "credit.rtv_id")
                .map(record -> {
                    VendorReturn rtv = record.state();
                    tx.update(
                            record,
                            Decision.of(
                                    rtv.withCreditedAmountMinor(rtv.creditedAmountMinor() + given.amountMinor()),
                                    new VendorReturn.Credited(creditId)));
                    return rtv.vendorRef();
                });
    }

    private static VendorRef only(List<VendorRef> vendors) {
        if (vendors.stream().map(VendorRef::vendorId).distinct().count() != 1) {
            throw Refusal.invalid("credit.vendor_ref", "or rtv_id or po_id is required, and all must be one vendor's");
        }
        return vendors.get(0);
    }
}
