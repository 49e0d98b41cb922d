package io.shelfwire.query.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.shelfwire.core.Service;
import io.shelfwire.core.Settings;
import io.shelfwire.core.json.Json;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every document that the platform serves about itself. All come from the package, and each is written when it is first read. */
@Singleton
final class Manual {

    static final String MARKDOWN = "text/markdown";
    static final String YAML = "application/yaml";
    static final String HTML = "text/html";

    /** A row of the README's table of pages. */
    private static final Pattern LISTED = Pattern.compile("(?m)^\\| \\[(.+)]\\(docs/([a-z-]+)\\.md\\) \\| (.+) \\|$");

    record Document(String path, String title, String about, String type, Supplier<String> source) {}

    private final Map<String, Document> documents = new LinkedHashMap<>();
    private final Map<String, String> written = new ConcurrentHashMap<>();
    private final List<Document> pages = new ArrayList<>();
    private final String publicUrl;

    Manual(Settings settings) {
        this.publicUrl = settings.publicUrl().replaceAll("/+$", "");
        String readme = packaged("manual/README.md");
        add("/llms.txt", "Index", "Where everything is, for a program", "text/plain", this::index);
        add("/docs/", "Manual", "What Shelfwire is, and its pages", HTML, () -> Html.of("Manual", readme));
        LISTED.matcher(readme).results().forEach(row -> {
            Supplier<String> text = () -> page(row.group(2));
            pages.add(add("/docs/" + row.group(2) + ".md", row.group(1), row.group(3), MARKDOWN, text));
            add(
                    "/docs/" + row.group(2) + "/",
                    row.group(1),
                    row.group(3),
                    HTML,
                    () -> Html.of(row.group(1), text.get()));
        });
        add(
                "/docs/examples/Receiver.java",
                "A webhook receiver",
                "Checks signatures, in plain Java",
                "text/plain",
                () -> packaged("manual/examples/Receiver.java"));
        Stream.of(Service.values()).forEach(this::addService);
    }

    Collection<Document> documents() {
        return documents.values();
    }

    List<Document> pages() {
        return pages;
    }

    String url(String path) {
        return publicUrl + path;
    }

    /** The document at a path, or at one of this platform's own addresses. No address is ever fetched. */
    Optional<Document> find(String address) {
        String path = (address.startsWith(publicUrl + "/") ? address.substring(publicUrl.length()) : address)
                .split("[#?]", 2)[0];
        return Optional.ofNullable(documents.getOrDefault(path, documents.get(path + "/")));
    }

    /** It may take a second the first time, so it is not for an event loop. */
    String text(Document document) {
        return written.computeIfAbsent(
                document.path(), path -> document.source().get());
    }

    static String packaged(String name) {
        try (InputStream bytes =
                requireNonNull(Thread.currentThread().getContextClassLoader().getResourceAsStream(name), name)) {
            return new String(bytes.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void addService(Service service) {
        String root = "/" + service.id() + "/";
        String about = Topic.of(service).summary();
        Supplier<Description> description = () -> Description.of(service, publicUrl);
        add(root + "PROTOCOL.md", service + " protocol", about, MARKDOWN, () -> new Protocol(description.get())
                .calls());
        add(root + "openapi.yaml", service + " OpenAPI", about, YAML, () -> description
                .get()
                .yaml());
        add(
                root + "openapi.json",
                service + " OpenAPI as JSON",
                about,
                "application/json",
                () -> Json.show(description.get().document()));
        add(
                root + "surfaces/",
                service + " routes",
                about,
                HTML,
                () -> Html.of(service + " routes", new Protocol(description.get()).surfaces()));
        add(
                root + "calls/",
                service + " calls",
                about,
                HTML,
                () -> Html.of(service + " calls", new Protocol(description.get()).calls()));
        add(
                root + "playbooks/",
                service + " guide",
                about,
                HTML,
                () -> Html.of(
                        service + " guide",
                        Topic.of(service).pages().stream().map(Manual::page).collect(Collectors.joining("\n"))));
        add(root + "explorer/", service + " explorer", about, HTML, () -> Html.explorer(service));
    }

    private Document add(String path, String title, String about, String type, Supplier<String> source) {
        Document document = new Document(path, title, about, type, source);
        documents.put(path, document);
        return document;
    }

    private String index() {
        Function<Stream<Document>, String> list =
                some -> some.map(one -> "- [" + one.title() + "](" + url(one.path()) + "): " + one.about() + "\n")
                        .collect(Collectors.joining());
        return "# Shelfwire\n\n> A retail back end: product model, publishing, stock and purchasing. Every change becomes an event. An MCP server at "
                + url("/mcp") + " has these documents too.\n"
                + "\n## Manual\n\n" + list.apply(pages.stream())
                + "\n## API\n\n"
                + list.apply(documents.values().stream()
                        .filter(one -> one.path().matches(".*/(PROTOCOL\\.md|openapi\\.yaml)")));
    }

    private static String page(String name) {
        return packaged("manual/" + name + ".md");
    }
}
