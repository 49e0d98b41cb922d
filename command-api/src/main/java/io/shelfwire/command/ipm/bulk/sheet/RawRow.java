package io.shelfwire.command.ipm.bulk.sheet;

import io.shelfwire.core.bulk.Cell;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A row as it was read, before it is known how the file writes numbers. One with a {@code fault} has no usable cells. */
public record RawRow(
        long number, Map<String, Cell> cells, @Nullable String fault) {}
