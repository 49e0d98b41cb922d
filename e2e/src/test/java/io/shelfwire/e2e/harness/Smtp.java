package io.shelfwire.e2e.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A stand-in for a mail server on loopback. It takes every message. */
public final class Smtp {
    public static final Smtp SHARED = new Smtp();

    private final List<String> sessions = new CopyOnWriteArrayList<>();
    private final ServerSocket server;

    private Smtp() {
        try {
            server = new ServerSocket(0, 64, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Thread thread = new Thread(this::serve);
        thread.setDaemon(true);
        thread.start();
    }

    public int port() {
        return server.getLocalPort();
    }

    /** All that was said in sending each message to this address. */
    public List<String> to(String address) {
        return sessions.stream()
                .filter(session -> session.contains("RCPT TO:<" + address + ">"))
                .toList();
    }

    private void serve() {
        while (true) {
            try (Socket client = server.accept()) {
                converse(
                        new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8)),
                        client.getOutputStream());
            } catch (IOException e) {
                // The sender was killed, and will try again.
            }
        }
    }

    private void converse(BufferedReader in, OutputStream out) throws IOException {
        StringBuilder said = new StringBuilder();
        boolean inData = false;
        out.write("220 ready\r\n".getBytes(UTF_8));
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            if (!inData && line.equals("QUIT")) {
                out.write("221 bye\r\n".getBytes(UTF_8));
                return;
            }
            said.append(line).append('\n');
            if (inData && line.equals(".")) {
                sessions.add(said.toString());
            }
            if (!inData || line.equals(".")) {
                inData = line.equals("DATA");
                out.write((inData ? "354 go on\r\n" : "250 ok\r\n").getBytes(UTF_8));
            }
        }
    }
}
