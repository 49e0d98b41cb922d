package io.shelfwire.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.cli.Failure;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Places;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The addresses and credentials that have been logged in with, by name, in a file that only this user can read. */
public final class Profiles {

    public static final String DEFAULT = "default";

    private Profiles() {}

    public static Path file() {
        return Places.config().resolve("profiles.json");
    }

    public static Optional<ObjectNode> find(String name) {
        return Optional.ofNullable(all().get(name)).filter(JsonNode::isObject).map(ObjectNode.class::cast);
    }

    /** Stores the profile, or with none removes it. */
    public static void save(String name, @Nullable ObjectNode profile) {
        try {
            Files.createDirectories(
                    Places.config(),
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            try (FileChannel turn = FileChannel.open(
                    Places.config().resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                turn.lock();
                ObjectNode all = profile == null ? all().without(name) : all().set(name, profile);
                // A temporary file is private from its creation.
                Path draft = Files.writeString(
                        Files.createTempFile(Places.config(), "profiles", ".tmp"), all.toPrettyString());
                Files.move(draft, file(), StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw new Failure(file() + " cannot be written: " + e);
        }
    }

    private static ObjectNode all() {
        try {
            return Files.exists(file()) && Fields.JSON.readTree(file().toFile()) instanceof ObjectNode all
                    ? all
                    : Fields.of();
        } catch (IOException e) {
            throw new Failure(file() + " cannot be read. Mend or delete it.");
        }
    }
}
