package io.shelfwire.storefront.catalog;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.pvm.TemplateEcon;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.sfm.ShopItem;
import io.shelfwire.core.sfm.ShopProfile;
import io.shelfwire.core.sfm.Storefront;
import io.shelfwire.core.store.Lookup;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.storefront.Money;
import io.smallrye.mutiny.Uni;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A storefront with its products as they now stand, in the order of their positions. */
public record Draft(Stored<Storefront> storefront, List<Item> items) {
    /** {@code available} is absent if its stock is not tracked. */
    public record Item(
            Stored<ShopItem> record,
            Stored<Variant> variant,
            @Nullable BigDecimal available) {
        public ShopItem.Display display() {
            return record.state().display();
        }

        public String title() {
            return requireNonNullElse(variant.state().caption(), variant.state().code());
        }

        /** Nothing if it has been cleared in the catalog. */
        public BigDecimal price() {
            TemplateEcon econ = variant.state().terms().templateEcon();
            return econ == null || econ.currency() == null
                    ? BigDecimal.ZERO
                    : Money.major(requireNonNullElse(econ.templateExpectedRetailMinor(), 0L), econ.currency());
        }

        /** Its stock is left out, so that giving this back changes none. */
        public ProductInput asInput() {
            return new ProductInput(title(), price(), null, display());
        }
    }

    public static Where itemsOf(UUID storefrontId) {
        return Where.of("storefront_id = ?", storefrontId);
    }

    public static Uni<Draft> read(Lookup org, Stored<Storefront> storefront) {
        return read(org, storefront, Where.ANY);
    }

    /** With only those of its products that match. */
    public static Uni<Draft> read(Lookup org, Stored<Storefront> storefront, Where which) {
        UUID facility = storefront.state().logicalGuid();
        return org.all(ShopItem.KIND, itemsOf(storefront.id()).and(Where.LIVING).and(which))
                .chain(records -> {
                    List<UUID> ids = records.stream().map(Stored::id).toList();
                    return org.all(Variant.KIND, Where.ids(ids))
                            .map(variants ->
                                    variants.stream().collect(Collectors.toMap(Stored::id, Function.identity())))
                            .chain(variants -> org.byId(
                                            Stock.KIND,
                                            ids.stream()
                                                    .map(id -> Stock.id(facility, id))
                                                    .toList())
                                    .map(stock -> new Draft(
                                            storefront,
                                            records.stream()
                                                    .map(record -> new Item(
                                                            record,
                                                            requireNonNull(variants.get(record.id())),
                                                            available(
                                                                    record.state(),
                                                                    stock.get(Stock.id(facility, record.id())))))
                                                    .sorted(Comparator.comparing(item -> requireNonNullElse(
                                                            item.display().position(), Integer.MAX_VALUE)))
                                                    .toList())));
                });
    }

    public ShopProfile profile() {
        return storefront.state().draft();
    }

    /** It changes with anything that publishing would take up. */
    String fingerprint() {
        return Secrets.hash(Json.store(List.of(
                profile(),
                items.stream()
                        .map(item -> List.of(item.variant().revision(), item.display()))
                        .toList())));
    }

    private static @Nullable BigDecimal available(ShopItem item, @Nullable Stock stock) {
        return !item.tracksStock() ? null : stock == null ? BigDecimal.ZERO : stock.available();
    }
}
