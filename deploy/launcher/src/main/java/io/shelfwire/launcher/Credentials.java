package io.shelfwire.launcher;

import io.shelfwire.client.Places;
import java.nio.file.Files;
import java.security.SecureRandom;
import java.util.HexFormat;

/** An installation's secrets, made on its first start. The master key may be given then, for a restore. */
record Credentials(String operatorToken, String masterKey, String databasePassword, String readerPassword) {

    private static final String FILE = "secrets.json";
    private static final SecureRandom RANDOM = new SecureRandom();

    static Credentials of(DataDirectory directory) {
        return directory.read(FILE, Credentials.class).orElseGet(() -> {
            if (Files.exists(Postgres.dataIn(directory))) {
                throw new CannotStart(
                        directory.resolve(FILE) + " is missing, and the data cannot be opened without it.");
            }
            Credentials fresh = new Credentials(
                    random(),
                    Places.variable("SHELFWIRE_MASTER_KEY").orElseGet(Credentials::random),
                    random(),
                    random());
            directory.writePrivately(FILE, fresh);
            return fresh;
        });
    }

    private static String random() {
        byte[] bytes = new byte[32];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
