package io.shelfwire.launcher;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** The loopback ports of one installation. All but the API's are chosen free, and kept from one start to the next. */
record Ports(int api, int postgres, int kafka, int kafkaController, int sqs, int demoWebhook) {

    private static final String FILE = "ports.json";

    /** Below the range from which systems give ports to outgoing connections, which could take one during a restart. */
    private static final int FIRST = 15_000;

    private static final int LAST = 30_000;

    private static final List<java.net.DatagramSocket> CLAIMS = new ArrayList<>();

    static Ports choose(DataDirectory directory, int api) {
        if (api < 1 || api > 65_535) {
            throw new CannotStart("--port must be from 1 to 65535.");
        }
        if (!isFree(api) || !claim(api)) {
            throw new CannotStart("Port " + api + " is in use, or not open to this user. Choose another with --port.");
        }
        Ports last = directory.read(FILE, Ports.class).orElse(new Ports(0, 0, 0, 0, 0, 0));
        Set<Integer> taken = new HashSet<>(Set.of(api));
        Ports ports = new Ports(
                api,
                free(last.postgres, taken),
                free(last.kafka, taken),
                free(last.kafkaController, taken),
                free(last.sqs, taken),
                free(last.demoWebhook, taken));
        directory.writePrivately(FILE, ports);
        return ports;
    }

    static int another() {
        return free(0, new HashSet<>());
    }

    static boolean isListening(int port) {
        try (Socket probe = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return probe.isConnected();
        } catch (IOException e) {
            return false;
        }
    }

    private static int free(int preferred, Set<Integer> taken) {
        int port = preferred;
        while (port == 0 || !taken.add(port) || !isFree(port) || !claim(port)) {
            port = ThreadLocalRandom.current().nextInt(FIRST, LAST);
        }
        return port;
    }

    /** A child binds its port only seconds later. Holding the UDP port of that number keeps other launchers off it. */
    private static boolean claim(int port) {
        try {
            return CLAIMS.add(new java.net.DatagramSocket(port, InetAddress.getLoopbackAddress()));
        } catch (IOException e) {
            return false;
        }
    }

    private static boolean isFree(int port) {
        try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return probe.isBound();
        } catch (IOException e) {
            return false;
        }
    }
}
