package io.shelfwire.core.pvm;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Another system's name for a variant, or without {@code variantId} for a style.
 *
 * @param key the tag and value as they are compared, unique in the org
 */
@Withers
public record Alias(
        UUID aliasId,
        UUID styleId,
        @Nullable UUID variantId,
        @Nullable String variantCode,
        @JsonUnwrapped Pair pair,
        @Internal String key,
        Lifecycle status)
        implements Activatable<Alias>, AliasBuilder.With {

    public static final int MAX_PER_RECORD = 16;
    public static final String TAG = "[A-Za-z0-9_.-]{1,24}";

    public static final Kind<Alias> KIND =
            Kind.of(Service.PVM, "alias", Alias.class, Change.Created.class, Change.Removed.class);

    public record Pair(
            @Pattern(regexp = TAG) String tag,
            @NotBlank @Size(max = 96) String value) {

        /** Letter case and the amount of white space do not count. */
        public String key() {
            return tagKey() + "#" + Code.canonical(value).replaceAll("\\s+", " ");
        }

        public String tagKey() {
            return tag.strip().toLowerCase(Locale.ROOT);
        }
    }

    @Override
    public UUID id() {
        return aliasId;
    }

    @Override
    public Alias movedTo(Lifecycle next) {
        return withStatus(next);
    }
}
