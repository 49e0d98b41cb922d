package io.shelfwire.command.pvm.terms;

import io.shelfwire.core.http.Shape;
import io.shelfwire.core.pvm.UomDims;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lays one value over another, as a variant's overrides lie over its style. */
final class Overlay {

    private Overlay() {}

    /** What the top gives wins. Records merge by field and maps by key, at every depth; anything else is replaced. */
    @SuppressWarnings("unchecked") // a merge gives back the type that both sides have
    static <T> @Nullable T of(@Nullable T base, @Nullable T top) {
        if (base == null || top == null) {
            return top == null ? base : top;
        }
        // The unit that a measure came in belongs to that measure alone.
        if (top instanceof UomDims.Weight weight && weight.weightG() != null) {
            return top;
        }
        if (base instanceof UomDims.Dims dims && top instanceof UomDims.Dims && dims.sourceUom() != null) {
            return of(
                    (T) new UomDims.Dims(
                            dims.lengthMm(), dims.widthMm(), dims.heightMm(), null, null, null, null, null),
                    top);
        }
        if (base instanceof Record under && top instanceof Record over) {
            return (T) Shape.build(under.getClass(), field -> of(field.valueIn(under), field.valueIn(over)));
        }
        if (base instanceof Map<?, ?> under && top instanceof Map<?, ?> over) {
            Map<Object, @Nullable Object> merged = new LinkedHashMap<>(under);
            over.forEach((key, value) -> merged.put(key, of(merged.get(key), value)));
            return (T) merged;
        }
        return top;
    }
}
