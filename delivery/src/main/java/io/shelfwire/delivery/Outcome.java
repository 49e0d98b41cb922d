package io.shelfwire.delivery;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/**
 * How an attempt ended.
 *
 * @param detail what the subscriber or the network said; never a secret
 * @param retryAfter how long the subscriber asked to be left alone
 */
public record Outcome(
        boolean delivered,
        @Nullable Integer httpStatus,
        String detail,
        @Nullable Duration retryAfter) {

    public static Outcome delivered(int httpStatus) {
        return new Outcome(true, httpStatus, "", null);
    }

    public static Outcome failed(String detail) {
        return new Outcome(false, null, detail, null);
    }

    public static Outcome failed(Throwable failure) {
        Throwable cause =
                failure instanceof CompletionException && failure.getCause() != null ? failure.getCause() : failure;
        return failed(requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName()));
    }
}
