package io.shelfwire.command.pmc.online;

import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.pmc.ProductRevision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.util.UUID;

/** One of a product's revisions, by both its number and its id. */
public record RevisionName(Integer rev, UUID revId) {

    Uni<ProductRevision> of(Transaction tx, UUID productId) {
        return tx.find(ProductRevision.KIND, revId).chain(found -> found.map(Stored::state)
                .filter(revision -> revision.productId().equals(productId) && revision.rev() == rev)
                .map(Uni.createFrom()::item)
                .orElseGet(() -> tx.get(
                                ProductRevision.KIND, Where.of("product_id = ? and rev = ?", productId, rev), "rev")
                        .map(other -> {
                            throw Refusal.about(Problem.NOT_FOUND, "rev_id", "is not the id of that revision");
                        })));
    }
}
