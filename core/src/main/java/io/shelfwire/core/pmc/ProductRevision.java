package io.shelfwire.core.pmc;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What one publish put on a channel. It never changes. */
public record ProductRevision(
        UUID productId,
        String productKey,
        int rev,
        UUID revId,
        UUID publishRunId,
        String publishReason,
        Instant publishedAt,
        String actor,
        @Nullable String sessionFingerprint,
        @Nullable String apiKeyFingerprint,
        List<PackRef> packRefs,
        @JsonUnwrapped Stamps stamps,
        Snapshot pvm)
        implements Identified {

    /** It has no events of its own: {@code product-published} carries it. */
    public static final Kind<ProductRevision> KIND = Kind.of(Service.PMC, "product-revision", ProductRevision.class);

    public record Snapshot(Style style, Variant variant, Placement placement, Names names) {}

    /** Where a style stood in the taxonomy. */
    public record Placement(
            UUID categoryId,
            String categoryCode,
            UUID departmentId,
            String departmentCode,
            UUID divisionId,
            String divisionCode) {}

    /**
     * What else a variant was known by.
     *
     * @param identifierKeys as {@code type#VALUE}, with its own SKU among them
     * @param aliasKeys as {@code tag#VALUE}, with its style's among them
     * @param barcodeValues as they were given, and {@code gtins} the same in fourteen digits
     */
    public record Names(
            List<String> identifierKeys, List<String> aliasKeys, List<String> barcodeValues, List<String> gtins) {}

    @Override
    public UUID id() {
        return revId;
    }
}
