package io.shelfwire.command.pvm;

import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.util.UUID;

/** A variant, named with its style as PVM's commands do. */
public record VariantName(UUID styleId, UUID variantId) {

    public Where where() {
        return Variant.named(variantId, styleId);
    }

    /** Locks a variant that is not doomed, so that the commands on what hangs from it take turns. */
    public Uni<Variant> lockLiving(Transaction tx) {
        return tx.lock(Variant.KIND, where(), "variant_id")
                .map(Stored::state)
                .invoke(variant -> Lifecycle.MACHINE.requireOpen(variant.status(), "variant_id"));
    }

    public Uni<Variant> lockInactive(Transaction tx) {
        return lockLiving(tx).invoke(variant -> variant.requireInactive("variant_id"));
    }
}
