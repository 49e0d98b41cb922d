package io.shelfwire.core.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.uuid.Generators;
import com.fasterxml.uuid.NoArgGenerator;
import java.util.Arrays;
import java.util.UUID;

/** Record and event ids. New ones are version 7 UUIDs, so that id order is creation order. */
public final class Ids {

    /** Stands for a malformed id. Ids are opaque to callers, so a malformed one is simply not found. */
    public static final UUID UNKNOWN = new UUID(-1, -1);

    private static final NoArgGenerator GENERATOR = Generators.timeBasedEpochGenerator();

    private Ids() {}

    public static UUID next() {
        return GENERATOR.generate();
    }

    /** The one id for this combination of keys, such as a variant at a facility. */
    public static UUID derived(Object... keys) {
        return UUID.nameUUIDFromBytes(Arrays.toString(keys).getBytes(UTF_8));
    }

    public static UUID parse(String text) {
        try {
            return text.length() == 36 ? UUID.fromString(text) : UNKNOWN;
        } catch (IllegalArgumentException e) {
            return UNKNOWN;
        }
    }
}
