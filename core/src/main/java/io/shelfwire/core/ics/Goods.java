package io.shelfwire.core.ics;

import static java.util.Objects.requireNonNull;

import io.shelfwire.core.pvm.Unit;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * So much of a variant, in its base unit, as a document's line holds it.
 *
 * @param parts for a standard kit, what each unit was made of when the line was written
 */
public record Goods(UUID variantId, Quantity qty, @Nullable List<Part> parts) {

    /** So much of a variant that is stocked as itself. */
    public record Part(UUID variantId, BigDecimal qty, Unit uom) {

        public Part of(BigDecimal amount) {
            return new Part(variantId, Quantity.plain(amount), uom);
        }
    }

    /** One for each variant, in the order in which they first occur. */
    public static List<Goods> merged(List<Goods> lines) {
        Map<UUID, Goods> merged = new LinkedHashMap<>();
        lines.forEach(one -> merged.merge(
                one.variantId(),
                one,
                (first, second) -> first.of(Quantity.bounded(first.amount().add(second.amount()), "lines"))));
        // Lines that could each be moved may come to more of a kit's part than can.
        merged.values().forEach(one -> one.pieces("lines"));
        return List.copyOf(merged.values());
    }

    public BigDecimal amount() {
        return qty.qty();
    }

    public Goods of(BigDecimal amount) {
        return new Goods(variantId, new Quantity(Quantity.plain(amount), qty.uom()), parts);
    }

    /** What moves in stock: the variant itself, or each of a kit's parts. */
    public List<Part> pieces(String field) {
        if (parts == null) {
            return List.of(new Part(variantId, amount(), requireNonNull(qty.uom())));
        }
        return parts.stream()
                .map(part ->
                        new Part(part.variantId(), Quantity.bounded(part.qty().multiply(amount()), field), part.uom()))
                .toList();
    }
}
