package io.shelfwire.cli;

/** Why a command failed, in words for the person who ran it. */
public final class Failure extends RuntimeException {

    private static final long serialVersionUID = 1;

    private final int status;
    private final String tag;

    public Failure(String message) {
        this(message, -1, "");
    }

    /** The status is that of the platform's answer, or 0 if there was none. */
    public Failure(String message, int status, String tag) {
        super(message);
        this.status = status;
        this.tag = tag;
    }

    public String tag() {
        return tag;
    }

    public boolean isRetryable() {
        return status == 0 || status == 429 || status > 500;
    }
}
