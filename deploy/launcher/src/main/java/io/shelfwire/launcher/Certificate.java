package io.shelfwire.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** A self-signed certificate for loopback, in two PEM files: alone, and with its key. */
record Certificate(Path alone, Path withKey) {

    private static final String ALIAS = "shelfwire";

    static Certificate make(DataDirectory directory) throws IOException, InterruptedException {
        Path store = directory.resolve("tls.p12");
        String password = UUID.randomUUID().toString();
        Files.deleteIfExists(store);
        Child keytool = new Child(
                "keytool",
                directory,
                List.of(
                        Path.of(Child.java()).resolveSibling("keytool").toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-alias",
                        ALIAS,
                        "-dname",
                        "CN=127.0.0.1",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-validity",
                        "3650",
                        "-keystore",
                        store.toString(),
                        "-storepass",
                        password),
                Map::of);
        keytool.start();
        keytool.awaitSuccess();
        try {
            KeyStore keys = KeyStore.getInstance(store.toFile(), password.toCharArray());
            String certificate = pem("CERTIFICATE", keys.getCertificate(ALIAS).getEncoded());
            String key = pem(
                    "PRIVATE KEY", keys.getKey(ALIAS, password.toCharArray()).getEncoded());
            return new Certificate(
                    directory.writeText("tls.crt", certificate), directory.writeText("tls.pem", key + certificate));
        } catch (GeneralSecurityException e) {
            throw new IOException(e);
        } finally {
            Files.delete(store);
        }
    }

    private static String pem(String kind, byte[] content) {
        return "-----BEGIN %s-----\n%s\n-----END %s-----\n"
                .formatted(kind, Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(content), kind);
    }
}
