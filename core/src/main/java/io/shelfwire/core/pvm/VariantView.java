package io.shelfwire.core.pvm;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.store.Lookup;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.store.Wrapper;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.List;

/** A variant as responses show it: with the names that point at it, and with what depends on the time of asking. */
public record VariantView(
        @JsonUnwrapped Stored<Variant> variant,
        List<Stored<Identifier>> identifiers,
        List<Alias.Pair> aliases,
        @JsonProperty("is_sellable_now") boolean sellableNow)
        implements Wrapper {

    public static VariantView ofNew(Stored<Variant> variant) {
        return new VariantView(variant, List.of(), List.of(), false);
    }

    public static Uni<VariantView> of(Lookup org, Stored<Variant> variant, Instant now) {
        return of(org, List.of(variant), now).map(views -> views.get(0));
    }

    public static Uni<List<VariantView>> of(Lookup org, List<Stored<Variant>> variants, Instant now) {
        Where theirs =
                Where.among("variant_id", variants.stream().map(Stored::id).toList());
        return org.all(Identifier.KIND, theirs.and("is_current"))
                .chain(identifiers -> org.states(Alias.KIND, theirs.and(Where.LIVING))
                        .map(aliases -> variants.stream()
                                .map(variant -> new VariantView(
                                        variant,
                                        identifiers.stream()
                                                .filter(one -> variant.id()
                                                        .equals(one.state().variantId()))
                                                .toList(),
                                        aliases.stream()
                                                .filter(one -> variant.id().equals(one.variantId()))
                                                .map(Alias::pair)
                                                .toList(),
                                        variant.state().isSellable(now)))
                                .toList()));
    }
}
