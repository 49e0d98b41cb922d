package io.shelfwire.cli.task;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.cli.Failure;
import io.shelfwire.cli.output.Terminal;
import io.shelfwire.cli.remote.Connection;
import io.shelfwire.client.Fields;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which of an org's events to follow, and the following of them. */
final class Following {

    private static final String LIST = "/ipm/cdc/list";

    @Option(
            names = "--after",
            paramLabel = "SEQUENCE",
            description = "Starts after this event; 0 is the beginning. Default: from now.")
    private @Nullable Long after;

    @Option(names = "--service", description = "Only this service's events.")
    private @Nullable String service;

    @Option(names = "--action", description = "Only this action, such as stock-shipped.")
    private @Nullable String action;

    @Option(names = "--action-prefix", description = "Only actions that start so.")
    private @Nullable String actionPrefix;

    @Option(names = "--count", description = "Stops after this many.")
    private long count = Long.MAX_VALUE;

    /** Hands over each event in order. If the platform goes away, it waits and goes on where it was. */
    void follow(Connection connection, Consumer<JsonNode> each) {
        long head = connection.post(LIST, "limit", 1).path("last_sequence").asLong();
        long start = requireNonNullElse(after, head);
        ObjectNode request = Fields.of(
                "after_sequence",
                start,
                "service",
                service,
                "action",
                action,
                "action_prefix",
                actionPrefix,
                "limit",
                256,
                "wait_seconds",
                25);
        System.err.println("Following the events after " + start + ". Ctrl-C stops.");
        for (long left = count; left > 0 && !System.out.checkError(); ) {
            try {
                JsonNode page = connection.send("POST", LIST, request).path("data");
                page.path("items").valueStream().limit(left).forEach(each);
                left -= page.path("items").size();
                request.set("cursor", page.path("next_cursor"));
            } catch (Failure failure) {
                if (!failure.isRetryable()) {
                    throw failure;
                }
                System.err.println(Terminal.safe(failure.getMessage() + " Trying again."));
                LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(2));
            }
        }
    }

    static String line(JsonNode event) {
        return Terminal.safe("%6s  %s  %-28s %s  %s"
                .formatted(
                        event.path("sequence"),
                        event.path("occurred_at").asText(),
                        event.path("action").asText(),
                        event.at("/request_context/actor").asText(),
                        event.path("reason").asText()));
    }
}
