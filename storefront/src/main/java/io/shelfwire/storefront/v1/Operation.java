package io.shelfwire.storefront.v1;

import io.shelfwire.core.sfm.AgentKey;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One route of {@code /v1}. The router, the OpenAPI document and the MCP tools are all made from these.
 *
 * @param scope none lets any key in
 * @param request the records whose fields its body has
 * @param required which of those must be given
 */
record Operation(
        String method,
        String path,
        AgentKey.@Nullable Scope scope,
        String summary,
        List<Class<?>> request,
        List<String> required,
        int status,
        Class<?> response,
        @Nullable String tool,
        Function<Ask, Uni<Reply>> work) {
    private static final Pattern PLACE = Pattern.compile("\\{(\\w+)}");

    static Operation of(
            String route,
            AgentKey.@Nullable Scope scope,
            String summary,
            int status,
            Class<?> response,
            Function<Ask, Uni<Reply>> work) {
        String[] parts = route.split(" ", 2);
        return new Operation(parts[0], parts[1], scope, summary, List.of(), List.of(), status, response, null, work);
    }

    Operation taking(List<Class<?>> records, String... names) {
        return new Operation(method, path, scope, summary, records, List.of(names), status, response, tool, work);
    }

    Operation asTool(String name) {
        return new Operation(method, path, scope, summary, request, required, status, response, "marea." + name, work);
    }

    List<String> idNames() {
        return PLACE.matcher(path).results().map(place -> place.group(1)).toList();
    }

    /** The ids in a path, if it is this operation's. */
    Optional<Map<String, String>> match(String given) {
        String[] own = path.split("/", -1);
        String[] steps = given.replaceFirst("/$", "").split("/", -1);
        Map<String, String> ids = new TreeMap<>();
        boolean fits = own.length == steps.length;
        for (int i = 0; fits && i < own.length; i++) {
            if (own[i].startsWith("{")) {
                ids.put(own[i].substring(1, own[i].length() - 1), steps[i]);
            } else {
                fits = own[i].equals(steps[i]);
            }
        }
        return fits ? Optional.of(ids) : Optional.empty();
    }
}
