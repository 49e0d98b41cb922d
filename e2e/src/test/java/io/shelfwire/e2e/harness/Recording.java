package io.shelfwire.e2e.harness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.e2e.LocalStack;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Writes every call to {@code target/calls.ndjson}, for checks against the contract, and notes any that broke the server or its description. */
final class Recording implements Consumer<Response> {

    private final Path file = LocalStack.home().resolve("e2e/target/calls.ndjson");
    private final Set<String> secrets = new HashSet<>();
    private final List<String> faults = new ArrayList<>();
    private volatile Conformance conformance;
    private volatile V1Conformance storefrontApi;

    /** The server's description of itself is kept beside the calls. */
    void keep(String openApi, String storefrontApi) throws IOException {
        this.storefrontApi = new V1Conformance(storefrontApi);
        Files.writeString(file.resolveSibling("openapi.json"), openApi);
        conformance = new Conformance(openApi);
    }

    Conformance conformance() {
        return conformance;
    }

    Recording() throws IOException {
        Files.writeString(file, "");
    }

    @Override
    public synchronized void accept(Response response) {
        ObjectNode call = Fields.of(
                "method",
                response.method(),
                "path",
                response.path(),
                "status",
                response.status(),
                "response",
                response.envelope());
        Stream.of("session_guid", "api_key", "token", "signing_secret")
                .map(response.envelope().path("data")::path)
                .filter(JsonNode::isTextual)
                .forEach(secret -> secrets.add(secret.asText()));
        Stream.of("/userKey", "/previewToken", "/signingSecret")
                .map(response.envelope()::at)
                .filter(JsonNode::isTextual)
                .forEach(secret -> secrets.add(secret.asText()));
        boolean storefront = response.path().matches("/(v1|public)/.*");
        if (response.status() == 500
                || response.headers().firstValue("x-api-version").isEmpty()
                || !(storefront || response.envelope().has("build"))) {
            faults.add(call.toString());
        }
        (storefront ? storefrontApi.faults(response) : conformance.faults(response))
                .forEach(fault -> faults.add(response.method() + " " + response.path() + ": " + fault));
        try {
            Files.writeString(file, call + "\n", StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    synchronized List<String> takeFaults() {
        List<String> taken = List.copyOf(faults);
        faults.clear();
        return taken;
    }

    synchronized Set<String> secrets() {
        return Set.copyOf(secrets);
    }
}
