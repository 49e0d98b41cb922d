package io.shelfwire.e2e.shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shelfwire.client.Receiver;
import io.shelfwire.e2e.harness.Eventually;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** An endpoint for a shop's or an agent's webhook, which checks signatures as their receivers do. */
public final class Listener implements AutoCloseable {
    private final List<Receiver.Arrival> arrivals = new CopyOnWriteArrayList<>();
    private final Receiver receiver;

    public Listener() throws IOException {
        receiver = new Receiver(0, arrival -> {
            arrivals.add(arrival);
            return new Receiver.Reply(200, Map.of(), arrival.body());
        });
    }

    public String url() {
        return receiver.url();
    }

    /** The first of this type, whose signature must be good. */
    public Receiver.Arrival await(String type, String secret) throws GeneralSecurityException {
        Eventually.until(() -> types().contains(type));
        Receiver.Arrival arrival = arrivals.get(types().indexOf(type));
        if (secret.startsWith("whsec_")) {
            assertThat(arrival.header("x-warpweb-signature"))
                    .isEqualTo("sha256="
                            + HexFormat.of()
                                    .formatHex(hmac(
                                            secret.getBytes(UTF_8),
                                            (arrival.header("x-warpweb-timestamp") + "." + arrival.body())
                                                    .getBytes(UTF_8))));
            assertThat(arrival.header("x-warpweb-event-type")).isEqualTo(type);
        } else {
            String[] parts = arrival.header("x-marea-signature").split("t=|,v1=", -1);
            assertThat(parts[2])
                    .isEqualTo(HexFormat.of()
                            .formatHex(hmac(
                                    HexFormat.of().parseHex(secret),
                                    (parts[1] + "." + arrival.body()).getBytes(UTF_8))));
            assertThat(arrival.header("x-marea-event-type")).isEqualTo(type);
        }
        return arrival;
    }

    public List<String> types() {
        return each("/type");
    }

    public List<String> each(String pointer) {
        return arrivals.stream()
                .map(arrival -> arrival.json().at(pointer).asText())
                .toList();
    }

    static byte[] hmac(byte[] key, byte[] text) throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(key, "HmacSHA256"));
        return mac.doFinal(text);
    }

    @Override
    public void close() {
        receiver.close();
    }
}
