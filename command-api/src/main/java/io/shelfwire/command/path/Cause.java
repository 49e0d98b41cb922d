package io.shelfwire.command.path;

import io.shelfwire.core.event.SourceRef;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Why a command was sent, as any command's body may say. Its events carry this. */
public record Cause(
        @Size(max = 2000) @Nullable String reason,
        @Size(max = 20) @Nullable List<SourceRef> sourceRefs,
        @Size(min = 1, max = 256) @Nullable String idempotencyKey) {}
