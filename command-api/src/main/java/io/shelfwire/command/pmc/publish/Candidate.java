package io.shelfwire.command.pmc.publish;

import io.shelfwire.core.pmc.ProductRevision;
import io.shelfwire.core.pvm.Variant;
import org.jspecify.annotations.Nullable;

/**
 * A variant as it would be published now.
 *
 * @param withdrawn the kind of container above it that has been withdrawn, if one has
 */
record Candidate(
        ProductRevision.Snapshot snapshot, @Nullable String withdrawn) {

    Variant variant() {
        return snapshot.variant();
    }
}
