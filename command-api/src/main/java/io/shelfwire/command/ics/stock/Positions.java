package io.shelfwire.command.ics.stock;

import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ics.Goods;
import io.shelfwire.core.ics.Movement;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.Recipes;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.ics.StockPolicy;
import io.shelfwire.core.pvm.KitComponent;
import io.shelfwire.core.pvm.Traits;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The locked positions of some variants. Stock is locked rather than retried, since retries collapse on a popular item.
 * A variant may be moved several times, and each move starts from the last.
 */
public final class Positions {

    public static final int MAX_LINES = 20;

    /** A request's line. */
    public record StockLine(UUID variantId, Quantity qty) {}

    private final Transaction tx;
    private final Map<UUID, Stored<Stock>> positions;
    private final boolean allowNegative;

    private Positions(Transaction tx, Map<UUID, Stored<Stock>> positions, boolean allowNegative) {
        this.tx = tx;
        this.positions = new LinkedHashMap<>(positions);
        this.allowNegative = allowNegative;
    }

    /** The lines at this path, each of more than nothing. */
    public static Uni<List<Goods>> goods(Transaction tx, List<StockLine> lines, String path) {
        return Recipes.of(tx, lines.stream().map(StockLine::variantId).toList())
                .map(recipes -> IntStream.range(0, lines.size())
                        .mapToObj(i -> recipes.goods(
                                lines.get(i).variantId(), lines.get(i).qty(), path + "[" + i + "]"))
                        .toList());
    }

    /** For moves that take nothing out of the facility. */
    public static Uni<Positions> lock(Transaction tx, List<Goods> goods, UUID... facilities) {
        return lockAll(tx, pieces(goods), facilities).map(locked -> new Positions(tx, locked, false));
    }

    /** For moves that take the goods out of the first facility. Its policy is read only if they may not all be there. */
    public static Uni<Positions> lockToTake(Transaction tx, List<Goods> goods, UUID... facilities) {
        List<Goods.Part> pieces = pieces(goods);
        return lockAll(tx, pieces, facilities).chain(locked -> {
            Map<UUID, BigDecimal> wanted = pieces.stream()
                    .collect(Collectors.toMap(
                            piece -> Stock.id(facilities[0], piece.variantId()),
                            piece -> piece.qty().abs(),
                            BigDecimal::add));
            boolean plenty = wanted.entrySet().stream().allMatch(want -> {
                Stored<Stock> position = locked.get(want.getKey());
                return position != null && position.state().available().compareTo(want.getValue()) >= 0;
            });
            return plenty
                    ? Uni.createFrom().item(new Positions(tx, locked, false))
                    : underPolicy(tx, locked, facilities[0]);
        });
    }

    /** For moves whose amounts are known only once the positions are. */
    public static Uni<Positions> lockUnderPolicy(Transaction tx, List<Goods> goods, UUID facility) {
        return lockAll(tx, pieces(goods), facility).chain(locked -> underPolicy(tx, locked, facility));
    }

    /** Moves the goods of the line at this path, or all the parts of a kit or none. Nothing moves for an amount of nothing. */
    public void move(UUID facility, Goods goods, Movement movement, String line) {
        List<Decision<Stock>> moved = goods.pieces(line + ".qty").stream()
                .flatMap(piece -> decide(facility, goods, piece, movement, line).stream())
                .toList();
        moved.forEach(this::store);
    }

    /** Moves each of the lines at this path. */
    public void moveAll(UUID facility, List<Goods> lines, Movement movement, String path) {
        for (int i = 0; i < lines.size(); i++) {
            move(facility, lines.get(i), movement, path + "[" + i + "]");
        }
    }

    /** Moves one piece of a line's goods. */
    public void move(UUID facility, Goods goods, Goods.Part piece, Movement movement, String line) {
        decide(facility, goods, piece, movement, line).ifPresent(this::store);
    }

    /** Takes a position to be this, in a rehearsal that goes on from an earlier one. */
    public void assume(Stock position) {
        store(Decision.updated(position));
    }

    /** A position as it now stands. */
    public Stock of(UUID facility, Goods.Part piece) {
        Stored<Stock> held = positions.get(Stock.id(facility, piece.variantId()));
        return held == null ? Stock.none(facility, piece.variantId(), piece.uom()) : held.state();
    }

    /** Every position at the caller's facility as it now stands. */
    public List<Stored<Stock>> here() {
        return at(tx.caller().facility());
    }

    public List<Stored<Stock>> at(UUID facility) {
        return positions.values().stream()
                .filter(position -> position.state().logicalGuid().equals(facility))
                .toList();
    }

    private Optional<Decision<Stock>> decide(
            UUID facility, Goods goods, Goods.Part piece, Movement movement, String line) {
        Movement own = movement.withQty(piece.qty()).withKitVariantId(goods.parts() == null ? null : goods.variantId());
        return piece.qty().signum() > 0
                ? Optional.of(StockRules.apply(of(facility, piece), own, allowNegative, line))
                : Optional.empty();
    }

    private void store(Decision<Stock> decision) {
        UUID id = decision.state().id();
        positions.put(id, tx.save(Stock.KIND, positions.get(id), decision));
    }

    private static List<Goods.Part> pieces(List<Goods> goods) {
        return goods.stream().flatMap(one -> one.pieces("qty").stream()).toList();
    }

    private static Uni<Positions> underPolicy(Transaction tx, Map<UUID, Stored<Stock>> locked, UUID facility) {
        return tx.find(StockPolicy.KIND, StockPolicy.id(facility, null))
                .map(policy -> new Positions(
                        tx,
                        locked,
                        policy.filter(found -> Boolean.TRUE.equals(found.state().allowNegative()))
                                .isPresent()));
    }

    private static Uni<Map<UUID, Stored<Stock>>> lockAll(Transaction tx, List<Goods.Part> pieces, UUID... facilities) {
        Map<UUID, Goods.Part> wanted = new HashMap<>();
        Arrays.stream(facilities)
                .forEach(facility -> pieces.forEach(piece -> wanted.put(Stock.id(facility, piece.variantId()), piece)));
        return tx.lockAll(Stock.KIND, wanted.keySet()).call(locked -> {
            wanted.keySet()
                    .removeIf(id -> locked.containsKey(id)
                            && !locked.get(id).state().bins().isEmpty());
            return wanted.isEmpty() ? Uni.createFrom().voidItem() : requireVariantsStand(tx, wanted.values());
        });
    }

    /** While a variant has no stock it may get another base unit, or components, so a first movement keeps it as it is. */
    private static Uni<?> requireVariantsStand(Transaction tx, Collection<Goods.Part> pieces) {
        return tx.shareAll(
                        Variant.KIND,
                        Where.ids(pieces.stream().map(Goods.Part::variantId).toList()),
                        Integer.MAX_VALUE)
                .invoke(variants -> {
                    for (Variant variant : variants) {
                        if (pieces.stream()
                                .anyMatch(piece ->
                                        piece.variantId().equals(variant.id()) && piece.uom() != variant.baseUnit())) {
                            throw Refusal.about(
                                    Problem.INVALID_STATE, "variant_id", "names a variant whose base unit has changed");
                        }
                    }
                })
                .map(variants -> variants.stream()
                        .filter(variant -> variant.traits().kitType() == Traits.KitType.STANDARD)
                        .map(Variant::id)
                        .toList())
                .call(kits -> kits.isEmpty()
                        ? Uni.createFrom().voidItem()
                        : tx.find(
                                        KitComponent.KIND,
                                        Where.among("kit_variant_id", kits).and(Where.LIVING))
                                .invoke(component -> {
                                    if (component.isPresent()) {
                                        throw Refusal.about(
                                                Problem.INVALID_STATE,
                                                "variant_id",
                                                "names a kit that has since been given components");
                                    }
                                }));
    }
}
