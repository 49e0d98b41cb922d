package io.shelfwire.command.pvm.kit;

import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.pvm.KitChoice;
import io.shelfwire.core.pvm.KitComponent;
import io.shelfwire.core.pvm.KitSlot;
import io.shelfwire.core.pvm.Traits;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What every change to a kit's structure has in common. */
public final class Kits {

    /** A kit as commands name it. Its style is optional, and may come under either name. */
    public record KitName(
            UUID kitVariantId,
            @Nullable UUID styleId,
            @Nullable UUID kitStyleId) {

        /**
         * Changes to kits take turns, since two that each close half of a cycle would not see each other. The other
         * variants that the change names are locked with the kit, so that it is in id order.
         */
        Uni<Variant> lock(Transaction tx, List<UUID> others) {
            return tx.takeTurn("kits")
                    .chain(() -> tx.lockAll(
                            Variant.KIND,
                            Stream.concat(Stream.of(kitVariantId), others.stream())
                                    .toList()))
                    .chain(() -> tx.lock(
                            Variant.KIND,
                            Variant.named(kitVariantId, styleId).andIfGiven("style_id = ?", kitStyleId),
                            "kit_variant_id"))
                    .map(Stored::state)
                    .invoke(KitRules::requireEditable);
        }

        Uni<Variant> lockConfigurable(Transaction tx, List<UUID> others) {
            return lock(tx, others).invoke(KitRules::requireConfigurable);
        }

        Where parts() {
            return KitComponent.of(kitVariantId);
        }
    }

    private static final String AT_OR_BELOW = """
            id in (
                with recursive below (id) as (
                    select cast(? as uuid)
                    union
                    select part.part_id from pvm_kit_part part join below on part.kit_variant_id = below.id
                )
                select id from below
            )""";

    private Kits() {}

    /** A variant becomes a kit, stops being one or changes its type only while no part or choice depends on that. */
    public static Uni<?> requireTypeKept(Transaction tx, Variant before, Variant after) {
        if (before.traits().kitType() == after.traits().kitType()) {
            return Uni.createFrom().voidItem();
        }
        Where parts = KitComponent.of(before.id());
        return tx.count(KitComponent.KIND, parts)
                .chain(components -> tx.count(KitSlot.KIND, parts).map(slots -> components + slots))
                .chain(own -> tx.count(KitChoice.KIND, Where.LIVING.and("variant_id = ?", before.id()))
                        .map(choices -> own + choices))
                .invoke(dependants -> {
                    if (dependants > 0) {
                        throw Refusal.about(
                                Problem.INVALID_STATE,
                                "kit_type",
                                "cannot change while the variant has components or slots, or is a choice");
                    }
                });
    }

    /** The living variant that is to go into the kit, provided that it does not hold the kit at any depth. */
    static Uni<Variant> part(Transaction tx, Variant kit, UUID partId, @Nullable UUID styleId, String field) {
        return tx.shareLiving(Variant.KIND, Variant.named(partId, styleId), field)
                .call(() -> tx.find(Variant.KIND, Where.id(kit.id()).and(AT_OR_BELOW, partId))
                        .invoke(cycle -> {
                            if (cycle.isPresent()) {
                                throw Refusal.about(Problem.INVALID_STATE, field, "would make the kit hold itself");
                            }
                        }));
    }

    /** A standard kit moves as its components once it has any, which would strand stock that it has as itself. */
    static Uni<?> requireUnstocked(Transaction tx, Variant kit) {
        Where held = Where.of("variant_id = ? and state->'bins' <> '[]'", kit.id());
        return tx.find(Stock.KIND, held).invoke(stock -> {
            if (stock.isPresent() && kit.traits().kitType() == Traits.KitType.STANDARD) {
                throw Refusal.about(
                        Problem.INVALID_STATE,
                        "kit_variant_id",
                        "has stock of its own, which must be adjusted away first");
            }
        });
    }

    static Uni<?> requireSlot(Transaction tx, UUID kitVariantId, String slotCode, String field) {
        return tx.get(KitSlot.KIND, Where.id(KitSlot.id(kitVariantId, slotCode)).and(Where.LIVING), field);
    }
}
