package io.shelfwire.command.pvm.identifier;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.pvm.Identifier;
import io.shelfwire.core.pvm.IdentifierMove;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Moves identifiers between variants, and writes their history. The caller has locked the variants.
 *
 * <p>A variant's own SKU and the identifiers of type {@code sku} share one set of values. An index keeps each of the two
 * unique, and a turn keeps one from the other.
 */
public final class Identifiers {

    private static final String SKUS = "skus";

    private Identifiers() {}

    /** A command that may give a variant this SKU shares the turn before it locks anything. */
    public static Uni<?> shareTurn(Transaction tx, @Nullable String sku) {
        return sku == null ? Uni.createFrom().voidItem() : tx.shareTurn(SKUS);
    }

    /** Refuses a variant whose own SKU is another variant's identifier. */
    public static Uni<?> requireSkuFree(Transaction tx, Variant variant) {
        if (variant.sku() == null) {
            return Uni.createFrom().voidItem();
        }
        Where elsewhere = Identifier.valued(Identifier.Type.SKU, variant.sku())
                .and("is_current and variant_id <> ?", variant.id());
        return tx.find(Identifier.KIND, elsewhere).invoke(found -> refuseIfPresent(found, "sku"));
    }

    /** A command that may give out such an identifier takes this before it locks any variant. */
    static Uni<?> takeTurn(Transaction tx, Identifier.Type type) {
        return type == Identifier.Type.SKU
                ? tx.takeTurn(SKUS)
                : Uni.createFrom().voidItem();
    }

    public static Uni<?> retireAll(Transaction tx, UUID variantId) {
        return tx.get(Variant.KIND, variantId, "variant_id")
                .chain(variant -> tx.lockAll(Identifier.KIND, currentOf(variantId), Integer.MAX_VALUE)
                        .invoke(held -> held.forEach(identifier -> retire(tx, identifier, variant.state()))));
    }

    /** Makes the value current for the variant, and gives what it replaced there. {@code from} is the variant that it comes from. */
    static Uni<IdentifierRoutes.CurrentIdentifier> give(
            Transaction tx,
            Variant variant,
            Identifier.Type type,
            String value,
            @Nullable String tag,
            @Nullable Variant from) {
        Identifier given = new Identifier(variant.styleId(), variant.id(), type, value, tag, true, false);
        return requireNoOthersSku(tx, given)
                .chain(() -> tx.lock(Identifier.KIND, currentOf(variant.id()).and("type = ?", type)))
                .chain(current -> {
                    if (from == null
                            && current.isPresent()
                            && current.get().state().equals(given)) {
                        return Uni.createFrom().item(new IdentifierRoutes.CurrentIdentifier(current.get(), null));
                    }
                    IdentifierRoutes.Replaced replaced = current.filter(
                                    old -> !old.id().equals(given.id()))
                            .map(old -> retire(tx, old, variant))
                            .orElse(null);
                    return tx.flush()
                            .chain(() -> tx.lock(Identifier.KIND, Where.id(given.id())))
                            .map(earlier -> {
                                log(tx, given, from, variant);
                                return new IdentifierRoutes.CurrentIdentifier(
                                        tx.save(
                                                Identifier.KIND,
                                                earlier.orElse(null),
                                                Decision.of(given, new Identifier.Added())),
                                        replaced);
                            });
                });
    }

    private static IdentifierRoutes.Replaced retire(Transaction tx, Stored<Identifier> record, Variant variant) {
        tx.update(record, Decision.of(record.state().withCurrent(false), new Identifier.Retired()));
        log(tx, record.state(), variant, null);
        return new IdentifierRoutes.Replaced(
                variant.id(), record.state().value(), tx.now(), requireNonNullElse(tx.reason(), "replaced"));
    }

    private static void log(Transaction tx, Identifier identifier, @Nullable Variant from, @Nullable Variant to) {
        tx.insertPart(
                IdentifierMove.KIND,
                new IdentifierMove(
                        Ids.next(),
                        identifier.type(),
                        identifier.value(),
                        identifier.tag(),
                        from == null ? null : from.id(),
                        from == null ? null : from.code(),
                        to == null ? null : to.id(),
                        to == null ? null : to.code(),
                        tx.reason()));
    }

    private static Uni<?> requireNoOthersSku(Transaction tx, Identifier identifier) {
        if (identifier.type() != Identifier.Type.SKU) {
            return Uni.createFrom().voidItem();
        }
        return tx.find(Variant.KIND, Where.of("sku = ? and id <> ?", identifier.value(), identifier.variantId()))
                .invoke(found -> refuseIfPresent(found, "value"));
    }

    private static Where currentOf(UUID variantId) {
        return Where.of("variant_id = ? and is_current", variantId);
    }

    private static void refuseIfPresent(Optional<?> holder, String field) {
        if (holder.isPresent()) {
            throw Refusal.about(Problem.DUPLICATE, field, "is already in use");
        }
    }
}
