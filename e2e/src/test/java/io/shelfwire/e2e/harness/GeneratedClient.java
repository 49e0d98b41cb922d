package io.shelfwire.e2e.harness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The Java client that OpenAPI Generator makes of a service's published description. A call goes in through its request types and
 * comes back through its response types, so what they drop, add or cannot read shows.
 */
public final class GeneratedClient {
    private static final Pattern OPERATION = Pattern.compile(
            "Builder (\\w+)RequestBuilder\\(.*?localVarPath = \"([^\"]+)\".*?\\.method\\(\"(\\w+)\"", Pattern.DOTALL);
    private static final String LOGICAL_HEADER =
            "    LogicalHeader: {in: header, name: x-logical-guid, schema: {type: string}}\n";

    private final Map<String, String> operations = new HashMap<>();
    private final Set<String> uncalled = new TreeSet<>();
    private final ObjectMapper mapper;
    private final Object api;

    public GeneratedClient(Path published, String service, Path directory, Api caller) throws Exception {
        // PVM's file refers to this parameter and never defines it, and no client compiles until it does.
        Files.writeString(
                directory.resolve("api.yaml"),
                Files.readString(published.resolve(service + ".openapi.yaml"))
                        .replace("\n  parameters:\n", "\n  parameters:\n" + LOGICAL_HEADER));
        Installed.developer(directory).run("""
                set -e
                generate -i api.yaml --skip-validate-spec
                compile -parameters client/src/main/java/org/openapitools/client/api/DefaultApi.java
                """).text();
        OPERATION
                .matcher(Files.readString(
                        directory.resolve("client/src/main/java/org/openapitools/client/api/DefaultApi.java")))
                .results()
                .forEach(found -> operations.put(found.group(3) + " " + found.group(2), found.group(1)));
        uncalled.addAll(operations.keySet());

        List<java.net.URL> classes =
                new ArrayList<>(List.of(directory.resolve("classes").toUri().toURL()));
        try (Stream<Path> jars = Files.list(Installed.ROOT.resolve("lib/server/lib/main"))) {
            for (Path jar : jars.filter(file -> file.toString().contains("jackson-datatype-jsr310"))
                    .toList()) {
                classes.add(jar.toUri().toURL());
            }
        }
        ClassLoader loader = new java.net.URLClassLoader(
                classes.toArray(java.net.URL[]::new), getClass().getClassLoader());
        Class<?> type = loader.loadClass("org.openapitools.client.ApiClient");
        Object client = type.getConstructor().newInstance();
        Consumer<HttpRequest.Builder> signIn =
                request -> request.header("x-session-guid", caller.headers().get("x-session-guid"));
        type.getMethod("updateBaseUri", String.class).invoke(client, caller.url() + "/" + service);
        type.getMethod("setRequestInterceptor", Consumer.class).invoke(client, signIn);
        mapper = (ObjectMapper) type.getMethod("getObjectMapper").invoke(client);
        api = loader.loadClass("org.openapitools.client.api.DefaultApi")
                .getConstructor(type)
                .newInstance(client);
    }

    /** Calls a route, such as {@code GET /style/get}, with those of the fields that its types have. Gives the whole answer. */
    public JsonNode call(String route, ObjectNode fields) {
        String name = operations.get(route);
        java.lang.reflect.Method method = Arrays.stream(api.getClass().getMethods())
                .filter(candidate -> candidate.getName().equals(name))
                .min(Comparator.comparing(java.lang.reflect.Method::getParameterCount))
                .orElseThrow(() -> new AssertionError("There is no " + route));
        Object[] arguments = Arrays.stream(method.getParameters())
                .map(parameter -> mapper.convertValue(
                        parameter.getName().endsWith("Request") ? fields : inQuery(fields, parameter.getName()),
                        parameter.getType()))
                .toArray();
        uncalled.remove(route);
        try {
            return mapper.valueToTree(method.invoke(api, arguments));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(route + ": " + e.getCause(), e);
        }
    }

    public Set<String> uncalled() {
        return uncalled;
    }

    private static Object inQuery(ObjectNode fields, String parameter) {
        JsonNode value = fields.get(parameter.replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT));
        return value != null && value.isObject() ? value.toString() : value;
    }
}
