package io.shelfwire.core.store;

import static java.util.Objects.requireNonNullElse;

import io.vertx.core.net.PemTrustOptions;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.SslMode;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A URL in libpq's form. JDBC and Debezium take its TLS options as they are, and the reactive client wants them as settings. */
public record DatabaseUrl(
        String bare, String sslMode, @Nullable String rootCertificate) {

    public static DatabaseUrl of(String url) {
        Map<String, String> options = Stream.of(
                        requireNonNullElse(URI.create(url).getQuery(), "").split("&", -1))
                .map(option -> option.split("=", 2))
                .filter(pair -> pair.length == 2)
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1], (first, last) -> last));
        return new DatabaseUrl(
                url.split("\\?", 2)[0], options.getOrDefault("sslmode", "disable"), options.get("sslrootcert"));
    }

    public Map<String, String> forReactivePools() {
        Map<String, String> settings = new HashMap<>(Map.of("reactive-url", bare));
        Stream.concat(Stream.of(""), Pools.NAMED.stream().map(name -> name + "."))
                .forEach(pool -> {
                    String prefix = "quarkus.datasource." + pool + "reactive.";
                    settings.put(prefix + "postgresql.ssl-mode", sslMode);
                    settings.put(prefix + "trust-all", "" + trustsAll());
                    settings.put(prefix + "hostname-verification-algorithm", checksName() ? "HTTPS" : "NONE");
                    if (rootCertificate != null) {
                        settings.put(prefix + "trust-certificate-pem", "true");
                        settings.put(prefix + "trust-certificate-pem.certs", rootCertificate);
                    }
                });
        return settings;
    }

    public PgConnectOptions options() {
        PgConnectOptions options = PgConnectOptions.fromUri(bare)
                .setSslMode(SslMode.of(sslMode))
                .setTrustAll(trustsAll())
                .setHostnameVerificationAlgorithm(checksName() ? "HTTPS" : "");
        return rootCertificate == null
                ? options
                : options.setPemTrustOptions(new PemTrustOptions().addCertPath(rootCertificate));
    }

    private boolean trustsAll() {
        return !sslMode.startsWith("verify") && !sslMode.equals("disable");
    }

    private boolean checksName() {
        return sslMode.equals("verify-full");
    }
}
