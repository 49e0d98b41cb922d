package io.shelfwire.storefront.v1;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.sfm.Account;
import io.shelfwire.core.sfm.ShopProfile;
import io.shelfwire.storefront.Camel;
import io.shelfwire.storefront.Denial;
import io.shelfwire.storefront.catalog.Drafts;
import io.shelfwire.storefront.catalog.ProductInput;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A new storefront as a request has it. What it leaves out is the account's. */
record Manifest(ShopProfile profile, List<Drafts.Wish> products) {
    record Products(@Size(max = 100) @Nullable List<ProductInput> products) {}

    /** With a name, that is the one to have if the request gives none. */
    static Manifest read(Call call, ObjectNode given, Account.Holder holder, @Nullable String name, String at) {
        String path = at.isEmpty() ? "" : at + ".";
        requireSupported(given, path);
        ObjectNode whole = Json.PUBLIC
                .createObjectNode()
                .put("name", name)
                .put("business_type", holder.businessType())
                .put("language", holder.language().tag())
                .put("currency", holder.currency().getCurrencyCode());
        given.propertyStream()
                .filter(field -> !field.getValue().isNull())
                .forEach(field -> whole.set(field.getKey(), field.getValue()));
        ShopProfile profile = call.bind(whole, ShopProfile.class, at);
        List<ProductInput> products =
                requireNonNullElse(call.bind(given, Products.class, at).products(), List.of());
        return new Manifest(
                profile,
                IntStream.range(0, products.size())
                        .mapToObj(i -> Drafts.Wish.of(products.get(i), path + "products[" + i + "]."))
                        .toList());
    }

    static void requireSupported(ObjectNode given, String path) {
        if (given.hasNonNull("blocks")) {
            throw Denial.Code.BLOCKS_EXPLICIT_NOT_SUPPORTED.deny().about(Camel.name(path + "blocks"));
        }
        if (given.hasNonNull("theme_preset")) {
            throw Denial.Code.THEME_PRESET_NOT_SUPPORTED.deny().about(Camel.name(path + "theme_preset"));
        }
    }
}
