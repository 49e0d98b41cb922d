package io.shelfwire.core.sfm;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.StatusMachine;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a shopper has ordered, at the prices of that moment. It is paid for on delivery or pickup.
 *
 * @param number counts the storefront's orders from 1
 * @param holdId the reservation of those of its products that have stock
 */
@Withers
public record ShopOrder(
        UUID orderId,
        UUID storefrontId,
        UUID logicalGuid,
        long number,
        Stage status,
        List<Line> lines,
        Currency currency,
        long subtotalMinor,
        long deliveryMinor,
        Handover handover,
        Language language,
        @Nullable UUID holdId,
        @Nullable UUID customerId,
        @Nullable Instant paidAt,
        @Internal Buyer buyer)
        implements Identified, ShopOrderBuilder.With {
    public static final Kind<ShopOrder> KIND = Kind.of(
            Service.SFM, "order", ShopOrder.class, Change.Created.class, Change.StatusChanged.class, Paid.class);

    public enum Stage {
        RECEIVED,
        PREPARING,
        READY,
        COMPLETED,
        CANCELLED;

        public static final StatusMachine<Stage> MACHINE = StatusMachine.of(Map.of(
                RECEIVED, Set.of(PREPARING, READY, COMPLETED, CANCELLED),
                PREPARING, Set.of(READY, COMPLETED, CANCELLED),
                READY, Set.of(COMPLETED, CANCELLED)));
    }

    public enum Handover {
        PICKUP,
        DELIVERY
    }

    /** The prices are of one, and {@code extrasMinor} comes on top of either. */
    public record Line(
            UUID variantId,
            String title,
            int qty,
            long priceMinor,
            @Nullable Long salePriceMinor,
            List<String> extras,
            long extrasMinor) {
        public long totalMinor() {
            return Math.multiplyExact(requireNonNullElse(salePriceMinor, priceMinor) + extrasMinor, qty);
        }
    }

    public record Buyer(
            @NotBlank @Size(max = 100) String name,
            @NotBlank @Size(max = 32) String phone,
            @Email @Nullable String email,
            @Size(max = 500) @Nullable String address,
            @Size(max = 1000) @Nullable String comment) {}

    public record Paid() implements Change {}

    @Override
    public UUID id() {
        return orderId;
    }

    public long totalMinor() {
        return subtotalMinor + deliveryMinor;
    }
}
