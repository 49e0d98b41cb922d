package io.shelfwire.query.ics;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.ics.StockPolicy;
import io.shelfwire.core.ics.Transfer;
import io.shelfwire.core.pvm.Unit;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a facility that is below its minimum could get more. */
public final class SuggestionRules {

    /** With no source, no facility has that much to spare. */
    public record Suggestion(
            UUID variantId,
            @Nullable UUID sourceLogicalGuid,
            UUID destLogicalGuid,
            Quantity qty,
            BigDecimal projectedQty,
            BigDecimal minQty,
            BigDecimal targetQty) {}

    private SuggestionRules() {}

    /**
     * Tops the variant up to its maximum, or with none to its minimum, once what is on its way is counted. The facilities with
     * the most above their own minimum give first. The positions and policies are the variant's, at all facilities that count.
     */
    static List<Suggestion> suggest(
            StockPolicy policy, Unit uom, List<Stock> positions, List<StockPolicy> policies, List<Transfer> open) {
        UUID variant = requireNonNull(policy.variantId());
        UUID here = policy.logicalGuid();
        BigDecimal min = requireNonNull(policy.minQty());
        BigDecimal target = requireNonNullElse(policy.maxQty(), min);
        BigDecimal projected = Quantity.plain(positions.stream()
                .filter(stock -> stock.logicalGuid().equals(here))
                .map(stock -> stock.available().add(stock.inTransit()))
                .reduce(unshipped(open, variant, Transfer::destLogicalGuid, here), BigDecimal::add)
                .subtract(unshipped(open, variant, Transfer::sourceLogicalGuid, here)));
        if (projected.compareTo(min) >= 0) {
            return List.of();
        }
        List<Map.Entry<UUID, BigDecimal>> spare = positions.stream()
                .filter(stock -> !stock.logicalGuid().equals(here))
                .map(stock -> Map.entry(stock.logicalGuid(), spare(stock, policies, open)))
                .sorted(Map.Entry.<UUID, BigDecimal>comparingByValue().reversed())
                .toList();
        List<Suggestion> suggestions = new ArrayList<>();
        BigDecimal needed = target.subtract(projected);
        for (Map.Entry<UUID, BigDecimal> source : spare) {
            BigDecimal given = needed.min(source.getValue());
            if (given.signum() > 0) {
                suggestions.add(new Suggestion(
                        variant,
                        source.getKey(),
                        here,
                        new Quantity(Quantity.plain(given), uom),
                        projected,
                        min,
                        target));
                needed = needed.subtract(given);
            }
        }
        if (needed.signum() > 0) {
            suggestions.add(new Suggestion(
                    variant, null, here, new Quantity(Quantity.plain(needed), uom), projected, min, target));
        }
        return suggestions;
    }

    private static BigDecimal spare(Stock stock, List<StockPolicy> policies, List<Transfer> open) {
        return policies.stream()
                .filter(policy -> policy.logicalGuid().equals(stock.logicalGuid()))
                .flatMap(policy -> Stream.ofNullable(policy.minQty()))
                .reduce(stock.available(), BigDecimal::subtract)
                .subtract(unshipped(open, stock.variantId(), Transfer::sourceLogicalGuid, stock.logicalGuid()));
    }

    private static BigDecimal unshipped(
            List<Transfer> open, UUID variant, Function<Transfer, UUID> end, UUID facility) {
        return open.stream()
                .filter(transfer -> end.apply(transfer).equals(facility))
                .flatMap(transfer -> transfer.lines().stream())
                .filter(line -> line.variantId().equals(variant))
                .map(Transfer.Line::unshipped)
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
