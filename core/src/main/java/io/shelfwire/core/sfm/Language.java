package io.shelfwire.core.sfm;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What a shop, its mail and the messages of {@code /v1} can be written in. */
public enum Language {
    ES,
    EN,
    PT;

    public String tag() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Optional<Language> of(String tag) {
        return Arrays.stream(values())
                .filter(language -> language.tag().equals(tag))
                .findFirst();
    }
}
