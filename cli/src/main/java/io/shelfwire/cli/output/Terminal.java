package io.shelfwire.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shelfwire.cli.Failure;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The person at the keyboard, or the script in their place. */
public final class Terminal {

    private static final BufferedReader INPUT = new BufferedReader(new InputStreamReader(System.in, UTF_8));

    private Terminal() {}

    /** Users' text with nothing in it that a terminal would obey. */
    public static String safe(String text) {
        return text.replaceAll("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069]", " ");
    }

    /** With no terminal, the next line of the input. */
    public static String ask(String what, boolean secret) throws IOException {
        java.io.Console console = console();
        char[] hidden = console != null && secret ? console.readPassword("%s: ", what) : null;
        String answer = hidden != null
                ? new String(hidden)
                : console != null ? console.readLine("%s: ", what) : INPUT.readLine();
        if (answer == null) {
            throw new Failure("No " + what.toLowerCase(Locale.ROOT) + " was given.");
        }
        return answer;
    }

    public static boolean isPresent() {
        return console() != null;
    }

    /** From Java 22 there may be a console with no terminal, and a method that says so. */
    @SuppressWarnings("SystemConsoleNull")
    private static java.io.@Nullable Console console() {
        java.io.Console console = System.console();
        try {
            return console == null
                            || Boolean.TRUE.equals(java.io.Console.class
                                    .getMethod("isTerminal")
                                    .invoke(console))
                    ? console
                    : null;
        } catch (ReflectiveOperationException beforeJava22) {
            return console;
        }
    }
}
