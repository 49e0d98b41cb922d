package io.shelfwire.command.pvm.bulk;

import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import java.util.Currency;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a layer that sells plain products needs of PVM. Each is an active style with one active variant. */
public interface Assortment {
    /** The variant gets the SKU only if no other has it. */
    record Article(String caption, @Nullable String sku, long priceMinor, Currency currency) {
        public Article withSku(@Nullable String other) {
            return new Article(caption, other, priceMinor, currency);
        }
    }

    /** The category of this name, which is made if there is none. */
    Uni<UUID> category(Transaction tx, String name);

    Uni<List<Variant>> add(Transaction tx, UUID categoryId, List<Article> articles);

    /** The variant stays active, so what is published of it stays online. */
    Uni<?> change(Transaction tx, Stored<Variant> locked, Article article);

    /** Takes the SKU from a variant that is no longer sold, so that another can have it. */
    Uni<?> retire(Transaction tx, UUID variantId);
}
