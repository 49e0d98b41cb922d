package io.shelfwire.core.ics;

import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.store.Code;
import jakarta.validation.constraints.Pattern;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** A zone, or a bin in one, or with neither code no place at all. */
public record Place(
        @Pattern(regexp = CODE) @Nullable String zoneCode,
        @Pattern(regexp = CODE) @Nullable String binCode) {

    public static final String CODE = "[A-Za-z0-9][A-Za-z0-9_.-]{0,63}";
    public static final Place NONE = new Place(null, null);

    private static final Comparator<@Nullable String> UNNAMED_FIRST = Comparator.nullsFirst(Comparator.naturalOrder());
    public static final Comparator<Place> ORDER =
            Comparator.comparing(Place::zoneCode, UNNAMED_FIRST).thenComparing(Place::binCode, UNNAMED_FIRST);

    /** In upper case, as places are stored. The prefix is what the request's two field names start with. */
    public Place canonical(String prefix) {
        if (binCode != null && zoneCode == null) {
            throw Refusal.invalid(prefix + "zone_code", "is required with a bin");
        }
        return new Place(
                zoneCode == null ? null : Code.canonical(zoneCode), binCode == null ? null : Code.canonical(binCode));
    }

    /** A zone covers its bins, and no place covers the whole facility. */
    public boolean covers(Place other) {
        return zoneCode == null
                || (zoneCode.equals(other.zoneCode) && (binCode == null || binCode.equals(other.binCode)));
    }
}
