package io.shelfwire.launcher;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code shelfwire up}. The script runs every other command in a JVM of its own. */
@Command(name = "shelfwire", subcommands = Up.class)
public final class Launcher {

    private Launcher() {}

    public static void main(String... args) {
        CommandLine command = new CommandLine(new Launcher()).setExecutionExceptionHandler((failure, line, parsed) -> {
            if (failure instanceof CannotStart) {
                System.err.println(failure.getMessage());
                return 1;
            }
            throw failure;
        });
        System.exit(command.execute(args));
    }
}
