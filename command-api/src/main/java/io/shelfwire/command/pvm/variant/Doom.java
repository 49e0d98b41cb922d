package io.shelfwire.command.pvm.variant;

import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.pvm.Links;
import io.shelfwire.command.pvm.StatusChange;
import io.shelfwire.command.pvm.identifier.Identifiers;
import io.shelfwire.core.pvm.Alias;
import io.shelfwire.core.pvm.Alternative;
import io.shelfwire.core.pvm.Barcode;
import io.shelfwire.core.pvm.KitChoice;
import io.shelfwire.core.pvm.KitComponent;
import io.shelfwire.core.pvm.KitSlot;
import io.shelfwire.core.pvm.Supplement;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.util.UUID;

/** What must be gone before a variant is doomed, and what goes with it. */
final class Doom {

    private Doom() {}

    static Uni<?> of(Transaction tx, UUID variantId) {
        Lifecycle doomed = Lifecycle.DOOMED;
        Where own = Where.of("variant_id = ?", variantId);
        return tx.requireUnusedIfDoomed(
                        doomed, KitComponent.KIND, linking("kit_variant_id", "component_variant_id", variantId))
                .chain(() -> tx.requireUnusedIfDoomed(
                        doomed, KitChoice.KIND, linking("kit_variant_id", "variant_id", variantId)))
                .chain(() ->
                        tx.requireUnusedIfDoomed(doomed, KitSlot.KIND, Where.of("default_variant_id = ?", variantId)))
                .chain(() -> tx.requireUnusedIfDoomed(
                        doomed, Alternative.KIND, linking("variant_id", "alt_variant_id", variantId)))
                .chain(() -> tx.requireUnusedIfDoomed(
                        doomed, Supplement.KIND, linking("variant_id", "sup_variant_id", variantId)))
                .chain(() -> Links.removeAll(tx, Alias.KIND, own))
                .chain(() -> Identifiers.retireAll(tx, variantId))
                .chain(() -> tx.lockAll(Barcode.KIND, own.and(Where.LIVING), Barcode.MAX_PER_VARIANT))
                .invoke(barcodes -> barcodes.forEach(
                        barcode -> tx.update(barcode, new StatusChange(doomed, null).decide(barcode.state()))))
                .chain(tx::flush);
    }

    /** Any link from the variant, and any active one to it. */
    private static Where linking(String from, String to, UUID variantId) {
        return Where.of("(" + from + " = ? or (" + to + " = ? and status = 'active'))", variantId, variantId);
    }
}
