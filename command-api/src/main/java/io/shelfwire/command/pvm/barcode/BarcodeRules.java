package io.shelfwire.command.pvm.barcode;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.pvm.Barcode;
import io.shelfwire.core.pvm.Gtin;
import io.shelfwire.core.pvm.UomDims;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Lifecycle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** When a barcode's number may be used, or used again. */
public final class BarcodeRules {

    private BarcodeRules() {}

    /** Eight digits that could be either are EAN-8, unless the caller says that they are a UPC. */
    static Gtin number(String value, Barcode.@Nullable Scheme scheme) {
        List<Gtin> readings = Gtin.parse(value, "value");
        return readings.get(scheme == Barcode.Scheme.UPC_A ? readings.size() - 1 : 0);
    }

    static void requireReusable(Barcode prior, Variant variant, boolean allowed, @Nullable String reason) {
        if (prior.status() == Lifecycle.ACTIVE) {
            throw Refusal.about(Problem.DUPLICATE, "value", "is already in use").with("variant_id", prior.variantId());
        }
        if (!allowed) {
            throw Refusal.about(Problem.DUPLICATE, "allow_reuse", "must be true to use a barcode's number again");
        }
        if (!prior.variantId().equals(variant.id()) && (reason == null || reason.isBlank())) {
            throw Refusal.about(
                    Problem.DUPLICATE, "reason", "is required to give a barcode's number to another variant");
        }
    }

    public static Decision<Barcode> add(BarcodeRoutes.AddBarcode request, Gtin number, Variant variant) {
        return Decision.created(new Barcode(
                Ids.next(),
                variant.styleId(),
                variant.id(),
                variant.code(),
                request.value().strip(),
                number.digits(),
                "gtin-" + number.length(),
                requireNonNullElse(request.scheme(), Barcode.Scheme.GTIN),
                requireNonNullElse(request.packagingLevel(), UomDims.PackagingLevel.EACH),
                false,
                requireNonNullElse(request.issuedBy(), Barcode.Issuer.UNKNOWN),
                request.caption(),
                Lifecycle.ACTIVE));
    }

    public static Decision<Barcode> makePrimary(Barcode barcode) {
        if (barcode.status() != Lifecycle.ACTIVE) {
            throw Refusal.about(Problem.INVALID_STATE, "barcode_id", "names a barcode that is not active");
        }
        return Decision.updated(barcode.withPrimary(true));
    }
}
