package io.shelfwire.delivery;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/**
 * How an attempt ended.
 *
 * @param error why it failed, never with a secret; null if it was delivered
 * @param response the start of what the subscriber answered
 * @param retryAfter how long the subscriber asked to be left alone
 */
public record Outcome(
        @Nullable String error,
        @Nullable Integer httpStatus,
        @Nullable String response,
        @Nullable Duration retryAfter) {

    public static final int MAX_TEXT = 1024;
    private static final int GONE = 410;
    private static final Set<Integer> OVERLOADED = Set.of(429, 503);
    private static final Duration LONGEST_QUIET = Duration.ofMinutes(5);

    public Outcome {
        error = "".equals(error) ? "failed" : storable(error);
        response = storable(response);
    }

    public static Outcome delivered(int httpStatus) {
        return new Outcome(null, httpStatus, null, null);
    }

    public static Outcome failed(String error) {
        return new Outcome(error, null, null, null);
    }

    public static Outcome failed(Throwable failure) {
        Throwable cause =
                failure instanceof CompletionException && failure.getCause() != null ? failure.getCause() : failure;
        String message = cause.getMessage();
        return failed(message == null || message.isEmpty() ? cause.getClass().getSimpleName() : message);
    }

    public boolean delivered() {
        return error == null;
    }

    /** Whether the subscriber says that it is no longer there. */
    boolean gone() {
        return httpStatus != null && httpStatus == GONE;
    }

    /** How long the subscriber as a whole, and not just this event, is to be left alone. */
    Optional<Duration> quiet() {
        return Optional.ofNullable(retryAfter)
                .filter(asked -> httpStatus != null && OVERLOADED.contains(httpStatus))
                .map(asked -> Collections.min(List.of(asked, LONGEST_QUIET)));
    }

    private static @Nullable String storable(@Nullable String text) {
        return text == null || text.isEmpty()
                ? null
                : text.substring(0, Math.min(text.length(), MAX_TEXT)).replace('\0', ' ');
    }
}
