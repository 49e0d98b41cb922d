package io.shelfwire.client;

import java.nio.file.Path;
import java.util.Optional;

/** Where Shelfwire keeps things on this machine, by the XDG conventions. None is inside the installation. */
public final class Places {

    private Places() {}

    /** Where {@code up} keeps its data unless it is told otherwise. */
    public static Path data() {
        return variable("SHELFWIRE_DATA_DIR").map(Path::of).orElseGet(() -> under("XDG_DATA_HOME", ".local/share"));
    }

    public static Path config() {
        return under("XDG_CONFIG_HOME", ".config");
    }

    public static Optional<String> variable(String name) {
        return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isBlank());
    }

    private static Path under(String base, String inHome) {
        return variable(base)
                .map(Path::of)
                .orElseGet(() -> Path.of(variable("HOME").orElse(System.getProperty("user.home")), inHome))
                .resolve("shelfwire");
    }
}
