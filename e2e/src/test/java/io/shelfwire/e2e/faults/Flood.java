package io.shelfwire.e2e.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Api;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Opens many connections to a platform on loopback, sends a few requests on each at once, and counts the answers by status. */
final class Flood {

    private static final int ROUNDS = 2;

    private Flood() {}

    static Map<Integer, Integer> of(int connections, Api api, String path, JsonNode body) throws IOException {
        byte[] request = ("POST " + path + " HTTP/1.1\r\nhost: localhost\r\ncontent-length: "
                        + body.toString().length() + "\r\n"
                        + api.headers().entrySet().stream()
                                .map(header -> header.getKey() + ": " + header.getValue() + "\r\n")
                                .collect(Collectors.joining())
                        + "\r\n" + body)
                .getBytes(UTF_8);
        List<Socket> sockets = new ArrayList<>();
        Map<Integer, Integer> statuses = new TreeMap<>();
        try {
            while (sockets.size() < connections) {
                sockets.add(new Socket(
                        InetAddress.getLoopbackAddress(), URI.create(api.url()).getPort()));
            }
            for (int round = 0; round < ROUNDS; round++) {
                for (Socket socket : sockets) {
                    socket.getOutputStream().write(request);
                }
                for (Socket socket : sockets) {
                    statuses.merge(status(socket), 1, Integer::sum);
                }
            }
        } finally {
            for (Socket socket : sockets) {
                socket.close();
            }
        }
        return statuses;
    }

    private static int status(Socket socket) throws IOException {
        socket.setSoTimeout(120_000);
        InputStream answer = new BufferedInputStream(socket.getInputStream());
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n", head.length() - 4) < 0) {
            head.append((char) answer.readNBytes(1)[0]);
        }
        answer.skipNBytes(Long.parseLong(head.toString().replaceFirst("(?is).*content-length: (\\d+).*", "$1")));
        return Integer.parseInt(head.substring(9, 12));
    }
}
