package io.shelfwire.command.pvm.variant;

import static java.util.Objects.requireNonNull;

import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.pvm.KitComponent;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.pvm.Unit;
import io.shelfwire.core.pvm.UomDims;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.math.BigDecimal;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Keeps what variants have from their style up to date. */
public final class Inheritance {

    /** Bounds the memory of one command. */
    private static final long MAX_CHARACTERS = 16 << 20;

    private Inheritance() {}

    /** Updates each living variant of a locked style that the style's change reaches, and gives them all. */
    public static Uni<List<Variant>> handDown(Transaction tx, Style style) {
        Where living = Where.LIVING.and("style_id = ?", style.id());
        return tx.count(Variant.KIND, living)
                .chain(count -> tx.characters(Variant.KIND, living)
                        .map(held -> held + count * Json.store(style.defaults()).length()))
                .invoke(characters -> {
                    if (characters > MAX_CHARACTERS) {
                        throw Refusal.about(
                                Problem.PAYLOAD_TOO_LARGE,
                                "body",
                                "would change more than " + MAX_CHARACTERS + " characters of variants at once");
                    }
                })
                .chain(() -> tx.lockAll(Variant.KIND, living, Style.MAX_VARIANTS))
                .chain(variants -> {
                    List<Variant> after = variants.stream()
                            .map(variant -> follow(tx, variant, style))
                            .toList();
                    return requireUnitsKept(
                                    tx, variants.stream().map(Stored::state).toList(), after)
                            .replaceWith(after);
                });
    }

    /** Stock and kits are counted in a variant's units, so those cannot change under them. The lists are in the same order. */
    static Uni<?> requireUnitsKept(Transaction tx, List<Variant> before, List<Variant> after) {
        List<UUID> rebased = changed(before, after, Variant::baseUnit);
        List<UUID> resized = changed(before, after, Inheritance::sellingUnit);
        if (rebased.isEmpty() && resized.isEmpty()) {
            return Uni.createFrom().voidItem();
        }
        Where counted = Where.anyOf(
                List.of(
                        Where.among("component_variant_id", rebased),
                        Where.among("component_variant_id", resized)
                                .and(
                                        "state->>'uom' <> (select coalesce(v.state->'uom_dims'->>'base_uom', 'ea') from pvm_variant v where v.id = component_variant_id)")));
        return tx.find(Stock.KIND, Where.among("variant_id", rebased))
                .chain(stock -> tx.find(KitComponent.KIND, counted.and(Where.LIVING))
                        .invoke(component -> {
                            if (stock.isPresent() || component.isPresent()) {
                                throw Refusal.about(
                                        Problem.INVALID_STATE,
                                        rebased.isEmpty() ? "sell_uom" : "base_uom",
                                        "cannot change while stock or a kit is counted in it");
                            }
                        }));
    }

    private static List<UUID> changed(List<Variant> before, List<Variant> after, Function<Variant, Object> aspect) {
        return IntStream.range(0, before.size())
                .filter(i -> !aspect.apply(before.get(i)).equals(aspect.apply(after.get(i))))
                .mapToObj(i -> before.get(i).id())
                .toList();
    }

    private static Quantity sellingUnit(Variant variant) {
        UomDims units = variant.uomDims();
        return units == null
                ? new Quantity(BigDecimal.ONE, Unit.EA)
                : new Quantity(Quantity.plain(requireNonNull(units.conversionFactor())), units.sellUom());
    }

    private static Variant follow(Transaction tx, Stored<Variant> record, Style style) {
        try {
            Variant next = VariantRules.inherit(
                    record.state(), style, tx.caller().requiredOrg().orgCurrency());
            return next.equals(record.state())
                    ? next
                    : tx.update(record, Decision.updated(next)).state();
        } catch (Refusal refusal) {
            throw refusal.with("variant_id", record.id());
        }
    }
}
