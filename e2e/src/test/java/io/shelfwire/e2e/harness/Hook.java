package io.shelfwire.e2e.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Receiver;
import io.shelfwire.client.Response;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;

/** A webhook of a tenant's, with an endpoint that remembers every attempt. */
public final class Hook implements AutoCloseable {

    public record Attempt(Receiver.Arrival arrival, int status) {
        public JsonNode event() {
            return arrival.json().path("event");
        }
    }

    private final List<Attempt> attempts = new CopyOnWriteArrayList<>();
    private final Api api;
    private final Receiver receiver;
    private final JsonNode created;
    private volatile Function<Receiver.Arrival, Receiver.Reply> answer = arrival -> Receiver.Reply.ACCEPTED;

    /** The options are further fields of the webhook. */
    public Hook(Api api, Object... options) throws IOException {
        this.api = api;
        receiver = new Receiver(0, arrival -> {
            Receiver.Reply reply = answer.apply(arrival);
            attempts.add(new Attempt(arrival, reply.status()));
            return reply;
        });
        created = api.post("/ipm/webhook/create", "webhook", Fields.of(options).put("target_url", receiver.url()))
                .data();
    }

    public void answer(Function<Receiver.Arrival, Receiver.Reply> next) {
        answer = next;
    }

    public JsonNode created() {
        return created;
    }

    public String id() {
        return created.path("webhook_id").asText();
    }

    public String secret() {
        return created.path("signing_secret").asText();
    }

    public String url() {
        return receiver.url();
    }

    public JsonNode get() {
        return api.post("/ipm/webhook/get", "webhook_id", id()).data().path("webhook");
    }

    /** Calls a route under {@code /ipm/webhook/} with the current revision. */
    public Response change(String route, Object... fields) {
        return api.post(
                "/ipm/webhook/" + route,
                Fields.of(fields).put("webhook_id", id()).<ObjectNode>set("expected_revision", get().path("revision")));
    }

    public Response setStatus(String status) {
        return change("status/set", "status", status);
    }

    /** The platform's own log of its attempts. */
    public List<JsonNode> log(Object... filters) {
        return api.drain(
                "/ipm/webhook/attempt/list",
                "items",
                Stream.concat(Stream.of("webhook_id", id()), Stream.of(filters)).toArray());
    }

    public List<Attempt> attempts() {
        return List.copyOf(attempts);
    }

    /** The events that it accepted, each once, in the order of their first acceptance. */
    public List<JsonNode> events() {
        return attempts.stream()
                .filter(attempt -> attempt.status() < 300 && !attempt.event().isMissingNode())
                .map(Attempt::event)
                .distinct()
                .toList();
    }

    public List<JsonNode> awaitEvents(int count) {
        Eventually.holds(() -> assertThat(events()).hasSizeGreaterThanOrEqualTo(count));
        return events();
    }

    @Override
    public void close() {
        receiver.close();
    }
}
