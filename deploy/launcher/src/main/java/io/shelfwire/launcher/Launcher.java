package io.shelfwire.launcher;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code shelfwire} command. The script of that name runs {@code serve}, {@code admin} and {@code bench} in JVMs of their own. */
@Command(
        name = "shelfwire",
        mixinStandardHelpOptions = true,
        subcommands = Up.class,
        footer = {
            "  serve  Runs some or all roles on your own PostgreSQL and Kafka.",
            "  admin  Verifies an org's state, event log and read tables against each other.",
            "  bench  Measures the whole pipeline on this machine."
        })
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
