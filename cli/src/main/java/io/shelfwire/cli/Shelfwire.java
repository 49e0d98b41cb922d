package io.shelfwire.cli;

import static java.util.Objects.requireNonNull;

import io.shelfwire.cli.output.Terminal;
import io.shelfwire.cli.remote.Login;
import io.shelfwire.cli.remote.Logout;
import io.shelfwire.cli.remote.Onboard;
import io.shelfwire.cli.route.RawCommand;
import io.shelfwire.cli.route.RouteCommand;
import io.shelfwire.cli.route.RouteTables;
import io.shelfwire.cli.task.Events;
import io.shelfwire.cli.task.Export;
import io.shelfwire.cli.task.Import;
import io.shelfwire.cli.task.Listen;
import io.shelfwire.cli.task.Publish;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** The {@code shelfwire} command. To start quickly, it builds only the subcommand that it is asked for. */
public final class Shelfwire {

    /** The script runs these in JVMs of their own. They are here for help and completion. */
    private static final Map<String, String> ELSEWHERE = Map.of(
            "up", "Runs PostgreSQL, Kafka and the server on this machine.",
            "serve", "Runs some or all roles on your own PostgreSQL and Kafka.",
            "admin", "Status, checks, backups and repairs, for the operator.",
            "bench", "Measures the platform on this machine. It needs a clone of the source.");

    private Shelfwire() {}

    public static void main(String... args) {
        // The JDK would otherwise send a POST again, in silence, if its connection broke.
        System.setProperty("sun.net.http.retryPost", "false");
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        int status = tree(List.of(args))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpAutoWidth(Terminal.isPresent())
                .setParameterExceptionHandler((mistake, given) -> {
                    System.err.println(mistake.getMessage());
                    CommandLine.UnmatchedArgumentException.printSuggestions(
                            mistake, mistake.getCommandLine().getErr());
                    System.err.println(
                            "See `" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
                    return 2;
                })
                .setExecutionExceptionHandler((failure, line, parsed) -> {
                    System.err.println(Terminal.safe(
                            failure instanceof Failure ? requireNonNull(failure.getMessage()) : failure.toString()));
                    return 1;
                })
                .execute(args);
        if (status == 0 && System.out.checkError()) {
            System.err.println("The command was carried out, but its output could not be written.");
            status = 1;
        }
        System.exit(status);
    }

    private static CommandLine tree(List<String> args) {
        String asked = args.isEmpty() ? "" : args.get(0);
        Map<String, Supplier<Object>> commands =
                commands(args.size() > 1 ? args.get(1) : "", asked.equals("completion"));
        CommandSpec root = CommandSpec.create()
                .name("shelfwire")
                .mixinStandardHelpOptions(true)
                .version("API version 2026-03-04");
        root.usageMessage()
                .description("A retail back end whose every change is an event. Start with `shelfwire up --demo`.");
        commands.forEach((name, command) -> {
            if (name.equals(asked) || !commands.containsKey(asked) || asked.equals("completion")) {
                root.addSubcommand(name, new CommandLine(command.get()));
            }
        });
        return new CommandLine(root);
    }

    private static Map<String, Supplier<Object>> commands(String second, boolean everyFlag) {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        new TreeMap<>(ELSEWHERE)
                .descendingMap()
                .forEach((name, about) -> commands.put(
                        name,
                        () -> described(
                                () -> {
                                    throw new Failure("`shelfwire " + name + "` is not in this installation. " + about);
                                },
                                about)));
        commands.put("onboard", Onboard::new);
        commands.put("login", Login::new);
        commands.put("logout", Logout::new);
        commands.put("import", Import::new);
        commands.put("export", Export::new);
        commands.put("publish", Publish::command);
        commands.put("events", Events::new);
        commands.put("listen", Listen::new);
        RouteTables.SERVICES.forEach((service, about) -> commands.put(
                service, () -> RouteCommand.service(service, about, name -> everyFlag || name.equals(second))));
        commands.put("get", () -> RawCommand.of("GET", ""));
        commands.put("post", () -> RawCommand.of("POST", ""));
        commands.put(
                "completion",
                () -> described(
                        () -> System.out.println(AutoComplete.bash("shelfwire", tree(List.of("completion")))),
                        "Prints completion for bash and zsh: source <(shelfwire completion)"));
        return commands;
    }

    private static CommandSpec described(Runnable command, String about) {
        return CommandSpec.wrapWithoutInspection(command)
                .mixinStandardHelpOptions(true)
                .usageMessage(new UsageMessageSpec().description(about));
    }
}
