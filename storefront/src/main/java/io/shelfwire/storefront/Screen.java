package io.shelfwire.storefront;

import io.quarkus.qute.Engine;
import io.quarkus.qute.HtmlEscaper;
import io.quarkus.qute.ReflectionValueResolver;
import io.quarkus.qute.TemplateLocator;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.sfm.Language;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import java.io.StringReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** An answer to a browser. Templates escape every value, and no page may run a script. */
public record Screen(int status, String type, String body, Map<String, String> headers) {
    private static final String HTML = "text/html";
    private static final String POLICY =
            "default-src 'none'; style-src 'self'; img-src * data:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    private static final class Templates {
        static final Engine ENGINE = Engine.builder()
                .addDefaults()
                .addValueResolver(new ReflectionValueResolver())
                .addResultMapper(new HtmlEscaper(List.of(HTML)))
                .removeStandaloneLines(true)
                .strictRendering(true)
                .useAsyncTimeout(false)
                .addLocator(name -> Optional.of(new Source(Words.packaged("templates/" + name + ".html"))))
                .build();

        private Templates() {}
    }

    private record Source(String text) implements TemplateLocator.TemplateLocation {
        @Override
        public java.io.Reader read() {
            return new StringReader(text);
        }

        @Override
        public Optional<io.quarkus.qute.Variant> getVariant() {
            return Optional.of(io.quarkus.qute.Variant.forContentType(HTML));
        }
    }

    public static Screen of(int status, String template, Language language, Map<String, ?> values) {
        Map<String, Object> data = new HashMap<>(values);
        data.put("w", Words.in(language).all());
        data.put("language", language.tag());
        return new Screen(
                status,
                HTML,
                Templates.ENGINE.getTemplate(template).render(data),
                Boolean.TRUE.equals(data.get("indexed")) ? Map.of() : Map.of("cache-control", "no-store"));
    }

    /** A page that belongs to no shop, with the title and the text of this name. */
    public static Screen plain(int status, Language language, String name, Map<String, ?> values) {
        Words words = Words.in(language);
        Map<String, Object> data = new HashMap<>(Map.of(
                "title",
                words.say(name + "_title"),
                "text",
                words.say(name + "_text"),
                "button",
                words.all().getOrDefault(name + "_button", ""),
                "form",
                "",
                "wrong",
                false,
                "link",
                ""));
        data.putAll(values);
        return of(status, "plain", language, data);
    }

    public static Screen redirect(String location) {
        return new Screen(303, HTML, "", Map.of("location", location));
    }

    /** Sends the screen, or one that says what went wrong. */
    public static void answer(RoutingContext routing, Language language, Supplier<Uni<Screen>> screen) {
        Call call = Call.current();
        call.withinCapacity(() -> {
                    call.requireWellFormed();
                    return screen.get();
                })
                .onFailure()
                .recoverWithItem(failure -> {
                    int status = call.explain(failure).problem().in(null).status();
                    return plain(
                            status,
                            language,
                            status == 404 ? "missing" : status == 429 || status >= 500 ? "busy" : "refused",
                            Map.of());
                })
                .subscribe()
                .with(made -> made.send(routing), routing::fail);
    }

    private void send(RoutingContext routing) {
        io.vertx.core.http.HttpServerResponse response = routing.response()
                .setStatusCode(status)
                .putHeader("content-type", type + "; charset=utf-8")
                .putHeader("content-security-policy", POLICY)
                .putHeader("x-content-type-options", "nosniff")
                .putHeader("referrer-policy", "same-origin")
                .putHeader("cache-control", "private, no-cache");
        headers.forEach(response::putHeader);
        io.vertx.core.Future<Void> unused = response.end(body);
    }
}
