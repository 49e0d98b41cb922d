package io.shelfwire.core.event;

import static java.util.Objects.requireNonNullElse;

import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A W3C trace id, which follows a call into its events and on to their webhooks. */
public final class Trace {

    public static final String HEADER = "traceparent";

    private static final Pattern PARENT = Pattern.compile("00-(?!0{32})([0-9a-f]{32})-[0-9a-f]{16}-[0-9a-f]{2}");
    private static final Pattern IN_EVENT = Pattern.compile("\"trace_id\":\"([0-9a-f]{32})\"");

    private Trace() {}

    /** The caller's, or else the digits of the request's id. */
    public static String id(@Nullable String header, String requestId) {
        Matcher parent = PARENT.matcher(requireNonNullElse(header, ""));
        return parent.matches() ? parent.group(1) : requestId.replace("-", "");
    }

    /** An event's own field comes before any JSON of a caller's, so the event need not be parsed. */
    public static Optional<String> of(FeedEvent event) {
        Matcher field = IN_EVENT.matcher(event.json());
        return field.find() ? Optional.of(field.group(1)) : Optional.empty();
    }

    public static String header(String id, UUID span) {
        return "00-" + id + "-" + HexFormat.of().toHexDigits(span.getLeastSignificantBits()) + "-01";
    }
}
