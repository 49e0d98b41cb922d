package io.shelfwire.server;

import jakarta.ws.rs.GET;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.jboss.jandex.CompositeIndex;
import org.jboss.jandex.IndexReader;
import org.jboss.jandex.IndexView;

/** Which role serves which call, as a map for nginx. */
public final class NginxRoutes {

    private NginxRoutes() {}

    public static String map() throws IOException {
        List<IndexView> indexes = new ArrayList<>();
        for (URL index : Collections.list(ClassLoader.getSystemResources("META-INF/jandex.idx"))) {
            if (index.getPath().matches(".*shelfwire-[^/]*\\.jar!.*")) {
                try (InputStream bytes = index.openStream()) {
                    indexes.add(new IndexReader(bytes).read());
                }
            }
        }
        return Route.in(CompositeIndex.create(indexes)).stream()
                .filter(Route::isCommand)
                .map(route -> "    \"%s %s\" shelfwire_command;\n"
                        .formatted(route.method().isAnnotationPresent(GET.class) ? "GET" : "POST", route.path()))
                .sorted()
                .collect(Collectors.joining("", """
                        # Made by `shelfwire admin routes`.
                        map "$request_method $uri" $shelfwire_role {
                            default shelfwire_query;
                            "~^PUT /files/" shelfwire_command;
                            "~^[A-Z]+ /mcp" shelfwire_mcp;
                            "~^[A-Z]+ /(v1/|public/v1/|\\.well-known/mcp)" shelfwire_command;
                            "~^POST /(storefront|stores|platforms|preview)/" shelfwire_command;
                        """, "}\n"));
    }
}
