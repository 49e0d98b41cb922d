package io.shelfwire.query.pvm;

import java.util.UUID;

/** The variant that a resolver found. */
public record Holder(UUID variantId, String variantCode, UUID styleId) {}
