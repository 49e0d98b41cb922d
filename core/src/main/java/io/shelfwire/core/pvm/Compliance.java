package io.shelfwire.core.pvm;

import io.shelfwire.core.Withers;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Safety, labelling and distribution rules. */
@Withers
public record Compliance(
        @Nullable String countryOfOrigin,
        @Nullable String hsCode,
        @Nullable Boolean isHazmat,
        @Nullable String unNumber,
        @Nullable String hazardClass,
        @Nullable Map<String, Object> battery,
        @Nullable Map<String, Object> ageRestriction,
        @Nullable List<String> certifications,
        @Nullable Map<String, Object> attributes,
        @Nullable Hold recall,
        @Nullable Hold stopSale,
        @Nullable RestrictedDistribution restrictedDistribution,
        @Nullable Map<String, Labels> labelsByMarket,
        @Nullable DeliveryConstraints deliveryConstraints,
        @Nullable Allergens allergens,
        @Nullable Ingredients ingredients)
        implements ComplianceBuilder.With {

    public record Hold(
            @Nullable Status status,
            @Size(max = 2000) @Nullable String reason,
            @Nullable Instant startedAt,
            @Nullable Instant clearedAt,
            @Nullable List<String> markets,
            @Nullable List<String> channels,
            @Nullable List<String> regions,
            @Size(max = 2000) @Nullable String notes) {

        public enum Status {
            ACTIVE,
            CLEARED
        }
    }

    public record RestrictedDistribution(
            @Nullable List<String> allowChannels,
            @Nullable List<String> denyChannels,
            @Nullable List<String> allowMarkets,
            @Nullable List<String> denyMarkets,
            @Nullable List<String> allowRegions,
            @Nullable List<String> denyRegions,
            @Size(max = 2000) @Nullable String notes) {}

    public record Labels(
            @Nullable List<String> labels,
            @Nullable List<String> warnings,
            @Nullable List<String> languages,
            @Nullable List<String> recyclingMarks,
            @Size(max = 2000) @Nullable String notes) {}

    public record DeliveryConstraints(
            @Nullable Boolean signatureRequired,
            @Nullable Boolean ageVerifiedDelivery,
            @Nullable List<String> carrierRestrictions,
            @Size(max = 2000) @Nullable String hazmatHandlingNotes,
            @Size(max = 2000) @Nullable String notes) {}

    public record Allergens(
            @Nullable List<String> contains,
            @Nullable List<String> mayContain,
            @Nullable List<String> freeFrom,
            @Nullable List<String> sensitiveTags,
            @Size(max = 2000) @Nullable String notes) {}

    public record Ingredients(
            @Size(max = 16000) @Nullable String panelText,
            @Nullable String language,
            @Nullable String format,
            @Size(max = 2000) @Nullable String notes) {}

    /** Whether a recall or a stop-sale is in force. */
    public boolean blocksSale() {
        return Stream.of(recall, stopSale).anyMatch(hold -> hold != null && hold.status() == Hold.Status.ACTIVE);
    }
}
