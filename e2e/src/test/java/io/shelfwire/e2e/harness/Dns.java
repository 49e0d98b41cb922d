package io.shelfwire.e2e.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A stand-in for a name server on loopback. Names under {@code invalid} do not exist, and the others have only the texts that a test gave them. */
public final class Dns {
    public static final Dns SHARED = new Dns();

    private static final int HEADER_BYTES = 12;
    private static final short TXT = 16;

    private final Map<String, String> texts = new ConcurrentHashMap<>();
    private final DatagramSocket socket;

    private Dns() {
        try {
            socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Thread thread = new Thread(this::serve);
        thread.setDaemon(true);
        thread.start();
    }

    public String address() {
        return "127.0.0.1:" + socket.getLocalPort();
    }

    public void publish(String name, String text) {
        texts.put(name + ".", text);
    }

    private void serve() {
        try {
            while (true) {
                DatagramPacket question = new DatagramPacket(new byte[512], 512);
                socket.receive(question);
                ByteBuffer answer = answer(question.getData());
                byte[] bytes = new byte[answer.position()];
                answer.get(0, bytes);
                socket.send(new DatagramPacket(bytes, bytes.length, question.getSocketAddress()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private ByteBuffer answer(byte[] question) {
        StringBuilder name = new StringBuilder();
        int at = HEADER_BYTES;
        for (; question[at] != 0; at += question[at] + 1) {
            name.append(new String(question, at + 1, question[at], UTF_8)).append('.');
        }
        String text = texts.get(name.toString());
        ByteBuffer answer = ByteBuffer.allocate(1024)
                .put(question, 0, 2)
                .putShort((short) (name.toString().endsWith(".invalid.") ? 0x8183 : 0x8180))
                .putShort((short) 1)
                .putShort((short) (text == null ? 0 : 1))
                .putInt(0)
                .put(question, HEADER_BYTES, at + 5 - HEADER_BYTES);
        return text == null
                ? answer
                : answer.putShort((short) 0xc00c)
                        .putShort(TXT)
                        .putShort((short) 1)
                        .putInt(60)
                        .putShort((short) (text.length() + 1))
                        .put((byte) text.length())
                        .put(text.getBytes(UTF_8));
    }
}
