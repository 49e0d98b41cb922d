package io.shelfwire.command.ipm.bulk.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.ReadableByteChannel;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds how a text file is encoded: by its mark, by what the caller says, or by what its bytes can be. */
final class Encodings {

    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final List<Charset> MARKED = Stream.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")
            .map(Charset::forName)
            .toList();

    /** Western text never has this many letters in a row that are outside ASCII. */
    private static final int FOREIGN_RUN = 5;

    private Encodings() {}

    /** The encoding, in which the whole file is then known to be valid. */
    static Charset of(Path file, byte[] start, @Nullable String stated) throws IOException {
        Optional<Charset> known = MARKED.stream()
                .filter(charset -> startsWith(start, "\uFEFF".getBytes(charset)))
                .findFirst()
                .or(() -> Optional.ofNullable(stated).map(Charset::forName))
                .or(() -> unmarkedUtf16(start));
        Charset charset = known.orElse(UTF_8);
        Scan scan = scan(file, charset);
        if (scan.badLine() == 0) {
            return charset;
        }
        if (known.isEmpty()
                && scan.wide() <= scan.bad()
                && isWestern(file)
                && scan(file, WINDOWS_1252).badLine() == 0) {
            return WINDOWS_1252;
        }
        throw Limits.unreadable("Line " + scan.badLine() + " is not valid " + charset.name()
                + (known.isEmpty() ? ", and the file is not Windows-1252 either" : "")
                + ". Save it as UTF-8, or give its encoding.");
    }

    /** The text, past any byte-order mark. */
    static BufferedReader open(Path file, Charset charset) throws IOException {
        BufferedReader text = Files.newBufferedReader(file, charset);
        do {
            text.mark(1);
        } while (text.read() == '\uFEFF');
        text.reset();
        return text;
    }

    static boolean startsWith(byte[] bytes, byte[] prefix) {
        return bytes.length >= prefix.length && Arrays.equals(bytes, 0, prefix.length, prefix, 0, prefix.length);
    }

    /** {@code wide} counts the valid characters outside ASCII, and {@code badLine} is 0 if none is invalid. */
    private record Scan(long wide, long bad, long badLine) {}

    private static Scan scan(Path file, Charset charset) throws IOException {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
        CharBuffer text = CharBuffer.allocate(1 << 17);
        long line = 1;
        long wide = 0;
        long bad = 0;
        long badLine = 0;
        try (ReadableByteChannel channel = Files.newByteChannel(file)) {
            for (boolean ended = false; !ended; bytes.compact()) {
                ended = channel.read(bytes) < 0;
                bytes.flip();
                for (CoderResult result = CoderResult.OVERFLOW; !result.isUnderflow(); text.clear()) {
                    result = decoder.decode(bytes, text, ended);
                    for (int i = 0; i < text.position(); i++) {
                        line += text.get(i) == '\n' ? 1 : 0;
                        wide += text.get(i) > 0x7F ? 1 : 0;
                    }
                    if (result.isError()) {
                        badLine = bad++ == 0 ? line : badLine;
                        bytes.position(bytes.position() + result.length());
                    }
                }
            }
        }
        return new Scan(wide, bad, badLine);
    }

    private static boolean isWestern(Path file) throws IOException {
        byte[] block = new byte[1 << 16];
        int run = 0;
        try (InputStream bytes = Files.newInputStream(file)) {
            for (int read = bytes.read(block); read > 0 && run < FOREIGN_RUN; read = bytes.read(block)) {
                for (int i = 0; i < read && run < FOREIGN_RUN; i++) {
                    run = Byte.toUnsignedInt(block[i]) >= 0xC0 ? run + 1 : 0;
                }
            }
        }
        return run < FOREIGN_RUN;
    }

    /** A header's letters and delimiters are mostly ASCII, so in UTF-16 every other byte of it is zero. */
    private static Optional<Charset> unmarkedUtf16(byte[] start) {
        return IntStream.of(0, 1)
                .filter(offset -> 4
                                * IntStream.range(0, start.length / 2)
                                        .filter(i -> start[2 * i + offset] == 0)
                                        .count()
                        > start.length)
                .mapToObj(offset -> offset == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE)
                .findFirst();
    }
}
