package io.shelfwire.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shelfwire.cli.Failure;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Locale;

/** The person at the keyboard, or the script in their place. */
public final class Terminal {

    private static final BufferedReader INPUT = new BufferedReader(new InputStreamReader(System.in, UTF_8));

    private Terminal() {}

    /** Users' text with nothing in it that a terminal would obey. */
    public static String safe(String text) {
        return text.replaceAll("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069]", " ");
    }

    /** The next line of the input. Java's console cannot ask, as there is none once the output is redirected. */
    public static String ask(String what, boolean secret) throws IOException {
        boolean typed = stty(secret ? "-echo" : "echo");
        if (typed) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> stty("echo")));
            System.err.print(what + ": ");
        }
        String answer = INPUT.readLine();
        if (typed && secret) {
            stty("echo");
            System.err.println();
        }
        if (answer == null) {
            throw new Failure("No " + what.toLowerCase(Locale.ROOT) + " was given.");
        }
        return answer;
    }

    /** False if the input is no terminal. */
    private static boolean stty(String setting) {
        try {
            return new ProcessBuilder("stty", setting)
                            .redirectInput(ProcessBuilder.Redirect.INHERIT)
                            .redirectError(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    == 0;
        } catch (IOException e) {
            return false;
        }
    }

    /** From Java 22 there may be a console with no terminal, and a method that says so. */
    @SuppressWarnings("SystemConsoleNull")
    public static boolean isPresent() {
        java.io.Console console = System.console();
        try {
            return console != null
                    && Boolean.TRUE.equals(
                            java.io.Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException beforeJava22) {
            return true;
        }
    }
}
