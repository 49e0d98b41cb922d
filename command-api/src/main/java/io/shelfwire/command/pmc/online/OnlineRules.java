package io.shelfwire.command.pmc.online;

import static java.util.Objects.requireNonNull;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.pmc.Product;
import io.shelfwire.core.pmc.ProductBuilder;
import io.shelfwire.core.pmc.ProductPointer;
import io.shelfwire.core.pmc.ProductRevision;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Which of a product's revisions is online, and its pointers to others. */
public final class OnlineRules {

    private OnlineRules() {}

    /** The product's head, showing this revision. */
    public static Product showing(Product product, ProductRevision revision, String reasonCode, Instant now) {
        return ProductBuilder.builder(product)
                .item(Product.Item.of(revision.pvm()))
                .packRefs(revision.packRefs())
                .stamps(revision.stamps())
                .onlineRev(revision.rev())
                .onlineRevId(revision.revId())
                .onlineAt(now)
                .onlineReasonCode(reasonCode)
                .offlineReasonCode(null)
                .build();
    }

    public static Decision<Product> putOnline(
            Product product, ProductRevision revision, String reasonCode, Instant now) {
        return Decision.of(
                showing(product, revision, reasonCode, now), new Product.PutOnline(revision, product.onlineRev()));
    }

    public static Decision<Product> takeOffline(Product product, String reasonCode) {
        Product offline = product.withOnlineRev(null)
                .withOnlineRevId(null)
                .withOnlineAt(null)
                .withOnlineReasonCode(null)
                .withOfflineReasonCode(reasonCode);
        return Decision.of(offline, new Product.TakenOffline(requireNonNull(product.onlineRev())));
    }

    static ProductPointer point(
            PointerRoutes.SetPointer request,
            ProductRevision revision,
            @Nullable String reason,
            String actor,
            Instant now) {
        Instant from = request.effectiveAt();
        Instant until = request.expiresAt();
        if (from != null && until != null && !until.isAfter(from)) {
            throw Refusal.invalid("expires_at", "must come after effective_at");
        }
        return new ProductPointer(
                revision.productId(),
                revision.productKey(),
                request.pointerKind(),
                revision.rev(),
                revision.revId(),
                reason,
                from,
                until,
                now,
                actor,
                false);
    }
}
