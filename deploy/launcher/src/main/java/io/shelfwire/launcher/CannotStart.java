package io.shelfwire.launcher;

/** Why the platform cannot start, in one line for the person who started it. */
final class CannotStart extends RuntimeException {
    private static final long serialVersionUID = 1;

    CannotStart(String why) {
        super(why);
    }
}
