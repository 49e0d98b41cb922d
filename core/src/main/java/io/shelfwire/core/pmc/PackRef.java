package io.shelfwire.core.pmc;

/** A version of a content pack, with what a reader needs to check it. */
public record PackRef(
        String packId,
        int packVersion,
        String packKind,
        String contentHash,
        long contentSizeBytes,
        String contentType) {}
