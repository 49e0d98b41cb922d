package io.shelfwire.core.event;

import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;

/** A pointer to the outside document behind a change, such as an invoice. */
public record SourceRef(
        @NotBlank @Size(max = 64) String kind, @NotBlank String id) {}
