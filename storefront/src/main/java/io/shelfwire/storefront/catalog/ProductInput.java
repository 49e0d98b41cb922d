package io.shelfwire.storefront.catalog;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.sfm.ShopItem;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A product as an agent gives it. {@code stock} is how many are available; with none, it never runs out. */
public record ProductInput(
        @NotBlank @Size(max = 200) String title,
        @PositiveOrZero BigDecimal price,
        @PositiveOrZero @Max(1_000_000_000) @Nullable Integer stock,
        @JsonUnwrapped ShopItem.Display display) {}
