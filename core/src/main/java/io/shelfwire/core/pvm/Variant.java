package io.shelfwire.core.pvm;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Revised;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The thing that is stocked and sold.
 *
 * @param signature its option selections in one text, unique among the style's variants that are not doomed
 * @param terms the style's terms with {@code templateOverrides} laid over them; likewise {@code uomDims} and
 *     {@code lifecycle}
 */
@Withers
public record Variant(
        UUID variantId,
        UUID styleId,
        String code,
        @Nullable String caption,
        @Nullable String sku,
        Lifecycle status,
        List<Selection> selections,
        String signature,
        boolean stale,
        UUID categoryId,
        List<UUID> vendorIds,
        List<UUID> manufacturerIds,
        @JsonUnwrapped Traits traits,
        @Nullable Overrides templateOverrides,
        @JsonUnwrapped Terms terms,
        @Nullable UomDims uomDims,
        @Nullable SellingDates lifecycle,
        @Internal @Nullable SellingDates ownLifecycle)
        implements Activatable<Variant> {

    public static final Kind<Variant> KIND =
            Kind.of(Service.PVM, "variant", Variant.class, Change.Created.class, Change.StatusChanged.class);

    /** The option chosen from one option group. */
    public record Selection(
            @Nullable String groupCode,
            @Nullable UUID groupId,
            @Nullable String optionCode,
            @Nullable UUID optionId) {}

    /** Where a variant differs from its style. */
    public record Overrides(
            @Nullable TemplateEcon econ,
            @Nullable TaxHints taxHints,
            @Nullable Compliance compliance,
            @Nullable CommercialPolicy commercialPolicy,
            @Nullable PackagingRequirements packagingRequirements,
            @Nullable UomDims uomDims) {

        public Terms terms() {
            return new Terms(econ, taxHints, compliance, commercialPolicy, packagingRequirements);
        }
    }

    /** A variant as responses show it, with what depends on the time of asking. */
    public record View(
            @JsonUnwrapped Stored<Variant> variant,
            @JsonProperty("is_sellable_now") boolean sellableNow) implements Revised {

        public static View of(Stored<Variant> variant, Instant now) {
            return new View(variant, variant.state().isSellable(now));
        }

        @Override
        public Revision revision() {
            return variant.revision();
        }
    }

    @Override
    public UUID id() {
        return variantId;
    }

    @Override
    public Variant withStatus(Lifecycle next) {
        return VariantBuilder.builder(this).status(next).build();
    }

    public boolean isSellable(Instant now) {
        Compliance compliance = terms.compliance();
        return status == Lifecycle.ACTIVE
                && (compliance == null || !compliance.blocksSale())
                && (lifecycle == null || lifecycle.allowSale(now));
    }

    /** The unit in which its stock is counted. */
    public Unit baseUnit() {
        return uomDims == null ? Unit.EA : uomDims.baseUom();
    }
}
