package io.shelfwire.core.store;

import io.shelfwire.core.http.Shape;
import org.jspecify.annotations.Nullable;

/** A response whose first field is the record that it is about. */
public interface Wrapper extends Revised {

    @Override
    default @Nullable Revision revision() {
        return Shape.of(getClass()).get(0).valueIn((Record) this) instanceof Revised record ? record.revision() : null;
    }
}
