package io.shelfwire.query.manual;

import io.shelfwire.core.Service;
import java.util.List;
import java.util.regex.Pattern;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.heading.anchor.HeadingAnchorExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/** The manual's pages for a browser. They load nothing from another host. */
final class Html {

    private static final List<Extension> EXTENSIONS =
            List.of(TablesExtension.create(), HeadingAnchorExtension.create());
    private static final Pattern PAGE_LINK = Pattern.compile("]\\((?:/?docs/)?([a-z-]+)\\.md(#[\\w-]+)?\\)");
    private static final String PAGE = """
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>%s · Shelfwire</title>
            %s
            """;
    private static final String STYLE = """
            <style>
              :root { color-scheme: light dark; font: 16px/1.55 system-ui, sans-serif }
              body { max-width: 60rem; margin: 2rem auto; padding: 0 1rem }
              table { border-collapse: collapse; display: block; overflow-x: auto; margin: 1rem 0 }
              th, td { border-bottom: 1px solid #8885; padding: .35rem .75rem; text-align: left; vertical-align: top }
              pre { background: #8882; padding: .75rem; overflow-x: auto; border-radius: .375rem }
            </style>
            <nav><a href="/docs/">Shelfwire manual</a></nav>
            """;
    private static final String EXPLORER = """
            <link rel="stylesheet" href="/swagger-ui/swagger-ui.css">
            <div id="explorer"></div>
            <script src="/swagger-ui/swagger-ui-bundle.js"></script>
            <script>
              fetch("/%s/openapi.json").then(answer => answer.json())
                .then(spec => SwaggerUIBundle({ spec: { ...spec, servers: [{ url: location.origin }] }, dom_id: "#explorer", validatorUrl: null }));
            </script>
            """;

    private Html() {}

    static String of(String title, String markdown) {
        String linked =
                PAGE_LINK.matcher(markdown).replaceAll("](/docs/$1/$2)").replace("](examples/", "](/docs/examples/");
        return PAGE.formatted(
                title,
                STYLE
                        + HtmlRenderer.builder()
                                .extensions(EXTENSIONS)
                                .escapeHtml(true)
                                .build()
                                .render(Parser.builder()
                                        .extensions(EXTENSIONS)
                                        .build()
                                        .parse(linked)));
    }

    static String explorer(Service service) {
        return PAGE.formatted(service + " explorer", EXPLORER.formatted(service.id()));
    }
}
