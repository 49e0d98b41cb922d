package io.shelfwire.e2e.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;

/** A kept-alive HTTP/1.1 connection that does the least it can, since the load shares its cores with the server. */
final class Wire implements AutoCloseable {

    private static final String LENGTH = "content-length:";

    /** A request or a response. */
    record Frame(String firstLine, String body) {}

    private final Socket socket;
    private final InputStream in;
    private final byte[] buffer = new byte[1 << 20];

    Wire(Socket socket) throws IOException {
        this.socket = socket;
        this.in = socket.getInputStream();
        socket.setTcpNoDelay(true);
    }

    static Wire to(String url) throws IOException {
        Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), URI.create(url).getPort());
        socket.setSoTimeout(60_000);
        return new Wire(socket);
    }

    /** The text of a request. The body must be ASCII. */
    static String request(String method, String path, Map<String, String> headers, String body) {
        StringBuilder text = new StringBuilder(method + " " + path + " HTTP/1.1\r\nhost: 127.0.0.1\r\n");
        headers.forEach(
                (name, value) -> text.append(name).append(": ").append(value).append("\r\n"));
        return text + "content-length: " + body.length() + "\r\n\r\n" + body;
    }

    /** Sends a request, and fails unless it is answered with 200. */
    void call(String request) throws IOException {
        write(request);
        Frame response = read();
        if (!response.firstLine().startsWith("HTTP/1.1 200")) {
            throw new IOException(response.firstLine() + ": " + response.body());
        }
    }

    void write(String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(UTF_8));
    }

    /** The other side must wait for an answer before it sends more. */
    Frame read() throws IOException {
        int filled = 0;
        while (true) {
            int count = in.read(buffer, filled, buffer.length - filled);
            if (count <= 0) {
                throw new EOFException();
            }
            filled += count;
            String text = new String(buffer, 0, filled, StandardCharsets.ISO_8859_1);
            int headEnd = text.indexOf("\r\n\r\n");
            if (headEnd >= 0 && isWhole(text, headEnd)) {
                return new Frame(text.substring(0, text.indexOf('\r')), text.substring(headEnd + 4));
            }
        }
    }

    /** A long answer comes in chunks, whose framing is left in the body. JSON never holds the bytes that end them. */
    private static boolean isWhole(String text, int headEnd) {
        String head = text.substring(0, headEnd + 2);
        return head.contains("transfer-encoding: chunked")
                ? text.endsWith("\r\n0\r\n\r\n")
                : text.length() >= headEnd + 4 + contentLength(head);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private static int contentLength(String head) {
        int at = head.toLowerCase(Locale.ROOT).indexOf(LENGTH);
        return at < 0
                ? 0
                : Integer.parseInt(head.substring(at + LENGTH.length(), head.indexOf('\r', at))
                        .strip());
    }
}
