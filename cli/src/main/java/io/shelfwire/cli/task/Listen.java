package io.shelfwire.cli.task;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.EmptyWebhookSecretException;
import com.standardwebhooks.exceptions.WebhookSigningException;
import io.shelfwire.cli.Failure;
import io.shelfwire.cli.output.Terminal;
import io.shelfwire.cli.remote.Connection;
import io.shelfwire.cli.remote.Profiles;
import io.shelfwire.cli.remote.Targeted;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Places;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.security.SecureRandom;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = {
            "Sends the org's events to a receiver on this machine, with a webhook's body and Standard Webhooks signature.",
            "It reads the change feed, so the platform need not reach this machine. An event is sent until it is accepted."
        })
public final class Listen extends Targeted {

    private static final String SECRET = "listen_secret";
    private static final int MAX_PAUSE_SECONDS = 10;

    /** It stands for the webhook, since there is none. */
    private static final UUID WEBHOOK_ID = new UUID(0, 0);

    @Option(names = "--forward-to", required = true, paramLabel = "URL", description = "The receiver.")
    private String receiver = "";

    @Option(
            names = "--secret",
            description =
                    "The whsec_ secret to sign with. Default: SHELFWIRE_LISTEN_SECRET, or else a new one, which a profile keeps.")
    private @Nullable String secret;

    @Mixin
    private final Following following = new Following();

    @Override
    public Integer call() throws EmptyWebhookSecretException {
        Connection connection = target().inOrg();
        String key = Optional.ofNullable(secret)
                .or(() -> Places.variable("SHELFWIRE_LISTEN_SECRET"))
                .orElseGet(this::keptSecret);
        if (!key.matches("whsec_([A-Za-z0-9+/]{4})+([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?")) {
            throw new Failure("The secret must be whsec_ followed by base64.");
        }
        Webhook signer = new Webhook(key);
        String address = receiver.contains("://") ? receiver : "http://" + receiver;
        following.follow(connection, event -> deliver(event, address, signer));
        return 0;
    }

    private String keptSecret() {
        byte[] random = new byte[32];
        new SecureRandom().nextBytes(random);
        Optional<ObjectNode> profile = Profiles.find(target().profileName());
        String kept = profile.map(fields -> fields.path(SECRET).textValue())
                .orElse("whsec_" + Base64.getEncoder().encodeToString(random));
        profile.ifPresent(fields -> Profiles.save(target().profileName(), fields.put(SECRET, kept)));
        System.err.println("The signing secret is " + kept);
        return kept;
    }

    private static void deliver(JsonNode event, String address, Webhook signer) {
        String id = UUID.randomUUID().toString();
        for (int attempt = 0; ; attempt++) {
            Instant now = Instant.now();
            String body = Fields.of(
                            "delivery_id",
                            id,
                            "webhook_id",
                            WEBHOOK_ID,
                            "delivered_at",
                            now.truncatedTo(ChronoUnit.MILLIS).toString(),
                            "delivery_reason",
                            attempt == 0 ? "live" : "retry",
                            "event",
                            event)
                    .toString();
            String outcome = post(address, id, now.getEpochSecond(), body, signer);
            System.out.println(Following.line(event) + "  -> " + Terminal.safe(outcome));
            if (outcome.matches("2\\d\\d")) {
                return;
            }
            LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(Math.min(attempt + 1, MAX_PAUSE_SECONDS)));
        }
    }

    /** The receiver's status, or why it gave none. */
    private static String post(String address, String id, long seconds, String body, Webhook signer) {
        try {
            HttpURLConnection http = Connection.open(address, "POST");
            Map.of(
                            "content-type",
                            "application/json",
                            "webhook-id",
                            id,
                            "webhook-timestamp",
                            "" + seconds,
                            "webhook-signature",
                            signer.sign(id, seconds, body))
                    .forEach(http::setRequestProperty);
            http.setDoOutput(true);
            http.getOutputStream().write(body.getBytes(UTF_8));
            int status = http.getResponseCode();
            http.disconnect();
            return "" + status;
        } catch (IOException | WebhookSigningException e) {
            return String.valueOf(e.getMessage());
        }
    }
}
