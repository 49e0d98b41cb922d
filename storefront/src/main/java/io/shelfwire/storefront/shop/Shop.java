package io.shelfwire.storefront.shop;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.json.Json;
import io.shelfwire.core.pmc.Product;
import io.shelfwire.core.pvm.TemplateEcon;
import io.shelfwire.core.sfm.ShopProfile;
import io.shelfwire.core.sfm.ShopVersion;
import io.shelfwire.storefront.Money;
import io.smallrye.mutiny.Uni;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The shop that a request is for.
 *
 * @param open whether it takes orders
 * @param drafted for a preview, its offers; a published shop's are read when they are shown
 */
record Shop(
        UUID orgGuid,
        UUID id,
        UUID facility,
        Shelf shelf,
        boolean open,
        @Nullable Map<UUID, Offer> drafted) {
    /** The array is in a subquery, since PostgreSQL would plan every execution afresh if it could see its length. */
    private static final String OFFERS = """
            select p.variant_id, p.state->>'caption', (r.state #> '{pvm,variant,template_econ}')::text, (i.state->'tracks_stock')::boolean,
                   (select s.state->>'available' from ics_stock s where s.variant_id = p.variant_id and s.logical_guid = $3)
            from pmc_product p
            join pmc_product_revision r on r.id = (p.state->>'online_rev_id')::uuid
            join sfm_shop_item i on i.id = p.variant_id
            where p.org_guid = $1 and p.id = any((select $2::uuid[])::uuid[])
            """;

    /** A transaction, or the read-only pool. */
    interface Source {
        Uni<List<Object[]>> select(String sql, Object... values);
    }

    ShopProfile profile() {
        return shelf.profile();
    }

    boolean isPreview() {
        return drafted != null;
    }

    /** In the entries' order, less those that are offline or have no price in the shop's currency. */
    Uni<List<Offer>> offers(Source source, List<ShopVersion.Entry> entries) {
        if (drafted != null || entries.isEmpty()) {
            Map<UUID, Offer> known = requireNonNullElse(drafted, Map.of());
            return Uni.createFrom()
                    .item(entries.stream()
                            .flatMap(entry -> Stream.ofNullable(known.get(entry.variantId())))
                            .toList());
        }
        return source.select(
                        OFFERS,
                        orgGuid,
                        entries.stream()
                                .map(entry -> Product.id(entry.variantId(), id))
                                .toArray(UUID[]::new),
                        facility)
                .map(rows -> rows.stream().collect(Collectors.toMap(row -> row[0], Function.identity())))
                .map(rows -> entries.stream()
                        .flatMap(entry ->
                                Optional.ofNullable(rows.get(entry.variantId()))
                                        .flatMap(row -> offer(entry, row))
                                        .stream())
                        .toList());
    }

    private Optional<Offer> offer(ShopVersion.Entry entry, Object[] row) {
        Currency currency = profile().currency();
        BigDecimal available =
                Boolean.TRUE.equals(row[3]) ? new BigDecimal(requireNonNullElse((String) row[4], "0")) : null;
        return Optional.ofNullable((String) row[2])
                .map(json -> Json.load(json, TemplateEcon.class))
                .filter(econ -> currency.equals(econ.currency()))
                .map(TemplateEcon::templateExpectedRetailMinor)
                .filter(price -> price <= Money.MAX_MINOR)
                .map(price -> Offer.of(
                        entry, requireNonNullElse((String) row[1], entry.title()), price, currency, available));
    }
}
