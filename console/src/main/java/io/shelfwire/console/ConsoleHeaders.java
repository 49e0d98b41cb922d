package io.shelfwire.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.shelfwire.core.files.FileStore;
import io.shelfwire.core.secret.Secrets;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Duration;
import java.util.Base64;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Puts the console under a content security policy that lets it run only its own files and talk only to the platform. */
@Singleton
final class ConsoleHeaders {

    private static final int BEFORE_THE_FILES = -1000;
    private static final int AFTER_THE_SHOPS = -1;
    private static final Pattern IMPORT_MAP =
            Pattern.compile("<script type=\"importmap\">(.*?)</script>", Pattern.DOTALL);
    private static final String POLICY =
            "default-src 'none'; script-src 'self' 'sha256-%s'; style-src 'self'; img-src 'self'%s; connect-src 'self'%<s; "
                    + "manifest-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

    void install(@Observes Router router, FileStore files) throws IOException {
        String hash = importMapHash();
        Uni<String> policy = bucketOrigin(files)
                .map(bucket -> POLICY.formatted(hash, bucket))
                .memoize()
                .indefinitely();
        router.getWithRegex("/|/console").order(AFTER_THE_SHOPS).handler(ConsoleHeaders::redirect);
        router.route("/console/*").order(BEFORE_THE_FILES).handler(routing -> policy.subscribe()
                .with(text -> guard(routing, text), routing::fail));
    }

    private static void redirect(RoutingContext routing) {
        io.vertx.core.Future<Void> unused = routing.redirect("/console/");
    }

    /** The files' names do not change with their content, so a browser must ask each time. */
    private static void guard(RoutingContext routing, String policy) {
        routing.addHeadersEndHandler(end -> routing.response()
                .putHeader("content-security-policy", policy)
                .putHeader("x-content-type-options", "nosniff")
                .putHeader("referrer-policy", "no-referrer")
                .putHeader("cache-control", "no-cache"));
        routing.next();
    }

    /** With files on S3, the browser sends and fetches them there. */
    private static Uni<String> bucketOrigin(FileStore files) {
        return files.location().bucket() == null
                ? Uni.createFrom().item("")
                : files.downloadUrl("any", Duration.ofMinutes(1))
                        .map(link -> URI.create(link.url()))
                        .map(link -> " " + link.getScheme() + "://" + link.getAuthority())
                        .onFailure()
                        .recoverWithItem("");
    }

    /** An import map can only be inline. */
    private static String importMapHash() throws IOException {
        try (InputStream page = requireNonNull(Thread.currentThread()
                .getContextClassLoader()
                .getResourceAsStream("META-INF/resources/console/index.html"))) {
            String map = IMPORT_MAP
                    .matcher(new String(page.readAllBytes(), UTF_8).replace("\r\n", "\n"))
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group(1);
            return Base64.getEncoder().encodeToString(HexFormat.of().parseHex(Secrets.hash(map)));
        }
    }
}
