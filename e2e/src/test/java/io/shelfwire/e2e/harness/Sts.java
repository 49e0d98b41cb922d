package io.shelfwire.e2e.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shelfwire.client.Receiver;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;

/** A stand-in for AWS STS on loopback. It grants every role except those named {@code denied}, and notes who asked. */
public final class Sts {

    public static final Sts SHARED = new Sts();

    private final List<Map<String, String>> requests = new CopyOnWriteArrayList<>();
    private final Receiver server;

    private Sts() {
        try {
            server = new Receiver(0, this::assumeRole);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String url() {
        return server.url();
    }

    public List<Map<String, String>> requestsFor(String roleArn) {
        return requests.stream()
                .filter(request -> roleArn.equals(request.get("RoleArn")))
                .toList();
    }

    /** A role named {@code brief} is granted for less time than the platform keeps in hand. */
    private Receiver.Reply assumeRole(Receiver.Arrival arrival) {
        Map<String, String> form = Arrays.stream(arrival.body().split("&"))
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], UTF_8)));
        requests.add(form);
        if (form.get("RoleArn").contains("denied")) {
            return new Receiver.Reply(
                    403,
                    Map.of(),
                    "<ErrorResponse><Error><Code>AccessDenied</Code><Message>Not allowed to assume the role</Message></Error></ErrorResponse>");
        }
        Instant expiry =
                Instant.now().plus(Duration.ofMinutes(form.get("RoleArn").contains("brief") ? 2 : 60));
        return new Receiver.Reply(200, Map.of("content-type", "text/xml"), """
                <AssumeRoleResponse><AssumeRoleResult><Credentials>
                <AccessKeyId>assumed</AccessKeyId><SecretAccessKey>assumed</SecretAccessKey>
                <SessionToken>assumed</SessionToken><Expiration>%s</Expiration>
                </Credentials></AssumeRoleResult></AssumeRoleResponse>""".formatted(expiry));
    }
}
