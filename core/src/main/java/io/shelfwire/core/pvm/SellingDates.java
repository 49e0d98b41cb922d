package io.shelfwire.core.pvm;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** When a product may be sold. Dates are days in UTC. */
public record SellingDates(
        @Nullable LocalDate introducedOn,
        @Nullable Instant availableFrom,
        @Nullable Instant availableTo,
        @Nullable LocalDate discontinueOn,
        @Nullable LocalDate sellThroughOn,
        @Nullable Instant preorderFrom,
        @Nullable Instant preorderTo) {

    /** A discontinued product may still be sold up to and on its sell-through day, if it has one. */
    public boolean allowSale(Instant now) {
        LocalDate today = LocalDate.ofInstant(now, ZoneOffset.UTC);
        boolean begun = (introducedOn == null || !today.isBefore(introducedOn))
                && (availableFrom == null || !now.isBefore(availableFrom));
        boolean withdrawn = sellThroughOn != null
                ? today.isAfter(sellThroughOn)
                : discontinueOn != null && !today.isBefore(discontinueOn);
        return begun && !withdrawn && (availableTo == null || now.isBefore(availableTo));
    }
}
