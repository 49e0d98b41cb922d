package io.shelfwire.core.ics;

import static java.util.Objects.requireNonNull;

import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.pvm.KitComponent;
import io.shelfwire.core.pvm.Traits;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Lookup;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Some variants, and for the standard kits among them everything that they hold. It is what turns a request's line into {@link Goods}. */
public record Recipes(Map<UUID, Variant> variants, Map<UUID, List<KitComponent>> components) {

    public static final int MAX_DEPTH = 8;
    public static final int MAX_PARTS = 256;

    /** Ids that name nothing are left out. It costs one query unless there is a kit among them. */
    public static Uni<Recipes> of(Lookup org, Collection<UUID> variantIds) {
        return new Recipes(new HashMap<>(), new HashMap<>()).add(org, variantIds, 0);
    }

    /** The same with each kit left whole, for a document that moves no stock. */
    public static Uni<Recipes> plain(Lookup org, Collection<UUID> variantIds) {
        return org.byId(Variant.KIND, variantIds).map(variants -> new Recipes(variants, Map.of()));
    }

    /** The line at this path, which must be of more than nothing. */
    public Goods goods(UUID variantId, Quantity given, String line) {
        Goods goods = signed(variantId, given, line, "qty");
        if (goods.amount().signum() <= 0) {
            throw Refusal.invalid(line + ".qty", "must be positive");
        }
        return goods;
    }

    /** The same, for an amount under another name that may be of any sign. */
    public Goods signed(UUID variantId, Quantity given, String line, String field) {
        Variant variant = variant(variantId, line);
        Quantity amount = new Quantity(given.inBaseUnits(variant, line + "." + field), variant.baseUnit());
        return new Goods(
                variant.id(), amount, components.containsKey(variantId) ? partsOf(variant, new HashMap<>()) : null);
    }

    public Variant variant(UUID variantId, String line) {
        Variant variant = variants.get(variantId);
        if (variant == null) {
            throw Refusal.notFound(line + ".variant_id");
        }
        return variant;
    }

    /** The same for goods that are to come in, which a doomed variant cannot. */
    public Variant living(UUID variantId, String line) {
        Variant variant = variant(variantId, line);
        Lifecycle.MACHINE.requireOpen(variant.status(), line + ".variant_id");
        return variant;
    }

    /** A service in a kit is not stocked, so it is no part. */
    private List<Goods.Part> partsOf(Variant variant, Map<UUID, List<Goods.Part>> known) {
        List<KitComponent> own = components.get(variant.id());
        if (own == null) {
            return Boolean.TRUE.equals(variant.traits().serviceFlag())
                    ? List.of()
                    : List.of(new Goods.Part(variant.id(), BigDecimal.ONE, variant.baseUnit()));
        }
        if (!known.containsKey(variant.id())) {
            // It stands empty meanwhile, which ends any cycle that reads at different moments could show.
            known.put(variant.id(), List.of());
            Map<UUID, Goods.Part> sums = new LinkedHashMap<>();
            for (KitComponent component : own) {
                Variant inner = requireNonNull(variants.get(component.componentVariantId()));
                BigDecimal each = new Quantity(component.qty(), component.uom()).inBaseUnits(inner, "qty");
                partsOf(inner, known)
                        .forEach(part -> sums.merge(
                                part.variantId(),
                                new Goods.Part(
                                        part.variantId(),
                                        Quantity.plain(part.qty().multiply(each)),
                                        part.uom()),
                                (one, two) -> new Goods.Part(
                                        one.variantId(),
                                        Quantity.plain(one.qty().add(two.qty())),
                                        one.uom())));
            }
            known.put(variant.id(), List.copyOf(sums.values()));
        }
        return requireNonNull(known.get(variant.id()));
    }

    private Uni<Recipes> add(Lookup org, Collection<UUID> ids, int depth) {
        return org.byId(Variant.KIND, ids).chain(found -> {
            variants.putAll(found);
            List<UUID> kits = found.values().stream()
                    .filter(variant -> variant.traits().kitType() == Traits.KitType.STANDARD)
                    .map(Variant::id)
                    .toList();
            if (kits.isEmpty()) {
                return Uni.createFrom().item(this);
            }
            return org.list(
                            KitComponent.KIND,
                            Where.among("kit_variant_id", kits).and(Where.LIVING),
                            MAX_PARTS + 1)
                    .chain(held -> {
                        held.forEach(one -> components
                                .computeIfAbsent(one.state().kitVariantId(), kit -> new ArrayList<>())
                                .add(one.state()));
                        if (components.values().stream().mapToInt(List::size).sum() > MAX_PARTS
                                || (depth == MAX_DEPTH && !held.isEmpty())) {
                            throw Refusal.about(
                                    Problem.INVALID_STATE,
                                    "variant_id",
                                    "names kits with more than " + MAX_PARTS
                                            + " components in all, or nested deeper than " + MAX_DEPTH);
                        }
                        return add(
                                org,
                                held.stream()
                                        .map(one -> one.state().componentVariantId())
                                        .filter(id -> !variants.containsKey(id))
                                        .toList(),
                                depth + 1);
                    });
        });
    }
}
