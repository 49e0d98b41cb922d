package io.shelfwire.core.pvm;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Where;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The thing that is stocked and sold.
 *
 * @param signature its selections in one text, in the order of the matrix that it was built on
 * @param selectionKey the same whatever that order, and unique among the style's variants that are not doomed
 * @param matrixRev the revision of the matrix that it was built on, and {@code ogmRev} the one that its style is on now
 * @param stale whether those two differ
 * @param terms the style's terms with {@code templateOverrides} laid over them; likewise {@code uomDims} and
 *     {@code lifecycle}
 */
@Withers
public record Variant(
        UUID variantId,
        UUID styleId,
        String styleCode,
        @Nullable String styleCaption,
        String code,
        @Nullable String caption,
        @Nullable String sku,
        Lifecycle status,
        List<Selection> selections,
        String signature,
        @Internal String selectionKey,
        @Nullable Integer ogmRev,
        @Nullable Integer matrixRev,
        @Internal @Nullable UUID matrixRevId,
        boolean stale,
        UUID categoryId,
        @Nullable UUID brandId,
        List<UUID> vendorIds,
        List<UUID> manufacturerIds,
        @JsonUnwrapped Traits traits,
        @Nullable Overrides templateOverrides,
        @JsonUnwrapped Terms terms,
        @Nullable UomDims uomDims,
        @Nullable SellingDates lifecycle,
        @Nullable SellingDates ownLifecycle)
        implements Coded, Activatable<Variant>, VariantBuilder.With {

    public static final int MAX_SKU_LENGTH = 128;

    public static final Kind<Variant> KIND = Kind.of(
            Service.PVM,
            "variant",
            Variant.class,
            Change.Created.class,
            Change.Updated.class,
            Recreated.class,
            Change.StatusChanged.class);

    /** The option chosen from one option group. A request may name either by its code or its id. */
    public record Selection(
            @Nullable String groupCode,
            @Nullable UUID groupId,
            @Nullable String optionCode,
            @Nullable UUID optionId,
            @Nullable Fit size) {}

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

    public record Recreated(@Nullable Integer previousMatrixRev) implements Change {}

    /** A variant, which must be of this style if one is named. */
    public static Where named(UUID variantId, @Nullable UUID styleId) {
        return Where.id(variantId).andIfGiven("style_id = ?", styleId);
    }

    /** The variants with whichever of these are given. */
    public static Where with(UomDims.@Nullable ControlType control, @Nullable Boolean service, @Nullable Boolean kit) {
        return Where.ANY
                .andIfGiven("coalesce(state->'uom_dims'->>'control_type', 'none') = ?", control)
                .andIfGiven("cast(state->'service_flag' as boolean) = ?", service)
                .andIfGiven("cast(state->'kit_flag' as boolean) = ?", kit);
    }

    @Override
    public UUID id() {
        return variantId;
    }

    @Override
    public Variant movedTo(Lifecycle next) {
        return withStatus(next);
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
