package io.shelfwire.query.pmc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.shelfwire.core.http.Answer;
import io.shelfwire.core.store.Revision;
import java.io.ByteArrayOutputStream;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * The answers for the products that are asked for most. One version of a product never changes, so none can go stale.
 *
 * <p>Each is deflated, with the first as its dictionary, since field names make up most of it. Five times as many then fit, and
 * inflating one costs a small part of reading and writing it again.
 */
final class ServedProducts<T> {
    private static final int ENTRY_BYTES = 160;

    private record Version(UUID productId, long version) {}

    @SuppressWarnings("ArrayRecordComponent") // never compared, and never leaves this class
    private record Packed(
            byte[] deflated, int length, @Nullable Revision revision) {}

    private static final ThreadLocal<Deflater> DEFLATER =
            ThreadLocal.withInitial(() -> new Deflater(Deflater.DEFAULT_COMPRESSION, true));
    private static final ThreadLocal<Inflater> INFLATER = ThreadLocal.withInitial(() -> new Inflater(true));

    private final AtomicReference<byte[]> dictionary = new AtomicReference<>();
    private final Cache<Version, Packed> answers;

    ServedProducts(long maxBytes) {
        answers = Caffeine.newBuilder()
                .maximumWeight(maxBytes)
                .<Version, Packed>weigher((version, packed) -> ENTRY_BYTES + packed.deflated().length)
                .executor(Runnable::run)
                .build();
    }

    Optional<Answer<T>> find(UUID productId, long version) {
        return Optional.ofNullable(answers.getIfPresent(new Version(productId, version)))
                .map(packed -> new Answer<>(inflate(packed), packed.revision(), null));
    }

    void keep(UUID productId, long version, Answer<T> answer) {
        byte[] json = answer.json().getBytes(UTF_8);
        dictionary.compareAndSet(null, json);
        answers.put(new Version(productId, version), new Packed(deflate(json), json.length, answer.revision()));
    }

    private byte[] deflate(byte[] json) {
        Deflater deflater = DEFLATER.get();
        deflater.reset();
        deflater.setDictionary(requireNonNull(dictionary.get()));
        deflater.setInput(json);
        deflater.finish();
        ByteArrayOutputStream deflated = new ByteArrayOutputStream();
        for (byte[] part = new byte[2048]; !deflater.finished(); ) {
            deflated.write(part, 0, deflater.deflate(part));
        }
        return deflated.toByteArray();
    }

    private String inflate(Packed packed) {
        Inflater inflater = INFLATER.get();
        inflater.reset();
        inflater.setDictionary(requireNonNull(dictionary.get()));
        inflater.setInput(packed.deflated());
        byte[] json = new byte[packed.length()];
        try {
            return new String(json, 0, inflater.inflate(json), UTF_8);
        } catch (DataFormatException e) {
            throw new IllegalStateException(e);
        }
    }
}
