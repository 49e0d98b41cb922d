package io.shelfwire.e2e.harness;

import io.shelfwire.client.Fields;
import io.shelfwire.client.RuntimeFile;
import io.shelfwire.e2e.LocalStack;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What {@code ./shelfwire up --sandbox} runs. */
final class EmbeddedStack implements Stack {

    private final Path directory;
    private final LocalStack stack;

    EmbeddedStack(Path directory) throws Exception {
        this.directory = directory;
        this.stack = new LocalStack(directory, LocalStack.freePort(), SETTINGS, "--sandbox");
    }

    @Override
    public RuntimeFile runtime() {
        try {
            return stack.runtime();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void crashServer() {
        long pid = runtime().pids().get("server");
        ProcessHandle.of(pid).orElseThrow().destroyForcibly();
        Eventually.until(
                () -> runtime().pids().get("server") != pid && runtime().serving());
    }

    @Override
    public String masterKey() throws IOException {
        return Fields.JSON
                .readTree(directory.resolve("secrets.json").toFile())
                .path("master_key")
                .asText();
    }

    @Override
    public String serverLog() throws IOException {
        return Files.readString(directory.resolve("logs/server.log"));
    }

    @Override
    public void close() {
        stack.close();
    }
}
