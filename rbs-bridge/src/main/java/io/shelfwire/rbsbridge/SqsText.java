package io.shelfwire.rbsbridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** What SQS lets a message hold. */
final class SqsText {

    private SqsText() {}

    /** SQS refuses U+FFFE and U+FFFF, which JSON leaves raw. They can stand only inside strings, so escaping is safe. */
    static String escape(String json) {
        return json.replace("\uFFFE", "\\uFFFE").replace("\uFFFF", "\\uFFFF");
    }

    static int bytes(String text) {
        return text.getBytes(UTF_8).length;
    }

    /** Splits messages into batches, in order. The size limit covers a whole batch; a message beyond it goes alone. */
    static <T> List<List<T>> pack(List<T> messages, Function<T, String> body, int maxBytes) {
        List<List<T>> batches = new ArrayList<>();
        long room = -1;
        for (T message : messages) {
            int size = bytes(body.apply(message));
            if (size > room) {
                batches.add(new ArrayList<>());
                room = maxBytes;
            }
            batches.get(batches.size() - 1).add(message);
            room -= size;
        }
        return batches;
    }
}
