package io.shelfwire.core.pvm;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A barcode on a variant's packaging.
 *
 * @param value as it was given
 * @param gtin the same number in fourteen digits, unique among the org's barcodes that are not doomed
 */
@Withers
public record Barcode(
        UUID barcodeId,
        UUID styleId,
        UUID variantId,
        String variantCode,
        String value,
        String gtin,
        String gtinType,
        Scheme scheme,
        UomDims.PackagingLevel packagingLevel,
        @JsonProperty("is_primary") boolean primary,
        Issuer issuedBy,
        @Nullable String caption,
        Lifecycle status)
        implements Activatable<Barcode>, BarcodeBuilder.With {

    public static final int MAX_PER_VARIANT = 64;

    public static final Kind<Barcode> KIND = Kind.of(
            Service.PVM,
            "barcode",
            Barcode.class,
            Change.Created.class,
            Change.Updated.class,
            Change.StatusChanged.class);

    public enum Scheme {
        GTIN,
        @JsonProperty("upc-a")
        UPC_A,
        @JsonProperty("ean-13")
        EAN_13,
        @JsonProperty("ean-8")
        EAN_8,
        @JsonProperty("itf-14")
        ITF_14,
        @JsonProperty("gs1-128")
        GS1_128,
        CODE128,
        QR,
        OTHER
    }

    public enum Issuer {
        GS1,
        VENDOR,
        ORG,
        UNKNOWN
    }

    @Override
    public UUID id() {
        return barcodeId;
    }

    /** Only an active barcode can be the primary one. */
    @Override
    public Barcode movedTo(Lifecycle next) {
        return withStatus(next).withPrimary(primary && next == Lifecycle.ACTIVE);
    }
}
