package io.shelfwire.command.pmc.publish;

import static java.util.Objects.requireNonNull;

import io.shelfwire.core.pmc.ProductRevision;
import io.shelfwire.core.pvm.Alias;
import io.shelfwire.core.pvm.Barcode;
import io.shelfwire.core.pvm.Identifier;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Lookup;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The current identifiers, aliases and active barcodes of some variants, by variant. */
record Labels(
        Map<UUID, List<Identifier>> identifiers, Map<UUID, List<Alias>> aliases, Map<UUID, List<Barcode>> barcodes) {

    static Uni<Labels> of(Lookup org, List<Variant> variants) {
        Where theirs =
                Where.among("variant_id", variants.stream().map(Variant::id).toList());
        return org.states(Identifier.KIND, theirs.and("is_current")).chain(identifiers -> org.states(
                        Alias.KIND, theirs.and(Where.LIVING))
                .chain(aliases -> org.states(Barcode.KIND, theirs.and(Where.status(Lifecycle.ACTIVE)))
                        .map(barcodes -> new Labels(
                                identifiers.stream().collect(Collectors.groupingBy(Identifier::variantId)),
                                aliases.stream()
                                        .collect(Collectors.groupingBy(alias -> requireNonNull(alias.variantId()))),
                                barcodes.stream().collect(Collectors.groupingBy(Barcode::variantId))))));
    }

    ProductRevision.Names of(Variant variant, Style style) {
        Stream<String> ownSku = Stream.ofNullable(variant.sku()).map(sku -> Identifier.key(Identifier.Type.SKU, sku));
        return new ProductRevision.Names(
                Stream.concat(ownSku, held(identifiers, variant).map(one -> Identifier.key(one.type(), one.value())))
                        .distinct()
                        .toList(),
                Stream.concat(held(aliases, variant).map(Alias::pair), style.aliases().stream())
                        .map(Alias.Pair::key)
                        .toList(),
                held(barcodes, variant).map(Barcode::value).toList(),
                held(barcodes, variant).map(Barcode::gtin).toList());
    }

    private static <T> Stream<T> held(Map<UUID, List<T>> byVariant, Variant variant) {
        return byVariant.getOrDefault(variant.id(), List.of()).stream();
    }
}
