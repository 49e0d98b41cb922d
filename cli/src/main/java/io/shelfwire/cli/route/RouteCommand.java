package io.shelfwire.cli.route;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.cli.output.Output;
import io.shelfwire.cli.remote.Connection;
import io.shelfwire.cli.remote.Target;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Calls one route, with a flag for each of its fields. */
public final class RouteCommand implements Runnable {

    private static final String ORG_GUID = "--org-guid";

    private final Route route;
    private final CommandSpec command;

    private RouteCommand(Route route, boolean withFlags) {
        this.route = route;
        this.command = CommandSpec.wrapWithoutInspection(this)
                .aliases(route.list("names").stream().skip(1).toArray(String[]::new));
        command.usageMessage()
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .description(
                        route.text("summary").replace("%", "%%") + ".",
                        route.text("method") + " " + route.text("path") + ". "
                                + route.text("who").replace("`", ""));
        if (withFlags) {
            command.mixinStandardHelpOptions(true)
                    .addMixin("target", Target.flags())
                    .addMixin("output", Output.flags());
            new Flags(route, command).declare();
            if (route.text("method").equals("POST") && command.findOption(ORG_GUID) == null) {
                command.addOption(OptionSpec.builder(ORG_GUID)
                        .order(1000)
                        .paramLabel("TEXT")
                        .type(String.class)
                        .description("The org, in place of --orgcode.")
                        .build());
            }
        }
    }

    /** A service with its commands. Only those that are wanted get their flags, and if one is, the others are left out. */
    public static CommandSpec service(String service, String about, Predicate<String> wanted) {
        CommandSpec group = CommandSpec.create().mixinStandardHelpOptions(true);
        group.usageMessage().description(about);
        List<Route> routes = Route.of(service);
        List<Route> chosen = routes.stream()
                .filter(route -> route.list("names").stream().anyMatch(wanted))
                .toList();
        for (Route route : chosen.isEmpty() ? routes : chosen) {
            group.addSubcommand(
                    route.list("names").get(0), new CommandLine(new RouteCommand(route, !chosen.isEmpty()).command));
        }
        return group.addSubcommand("get", RawCommand.of("GET", "/" + service))
                .addSubcommand("post", RawCommand.of("POST", "/" + service));
    }

    @Override
    public void run() {
        Target target = new Target(command);
        ObjectNode fields = new Flags(route, command).fields();
        Optional.ofNullable(command.findOption(ORG_GUID))
                .map(OptionSpec::<String>getValue)
                .ifPresent(org -> fields.put("org_guid", org));
        new Output(command).call(connect(route, target, fields), route.text("method"), route.text("path"), fields);
    }

    /** A route gets only the credential and the context that it takes. The session routes take the session as a field. */
    static Connection connect(Route route, Target target, ObjectNode fields) {
        List<String> security = route.list("security");
        List<String> headers = route.list("headers");
        if (security.isEmpty()) {
            if (route.json().path("flags").findValuesAsText("field").contains("session_guid")) {
                target.get(Target.Setting.SESSION_GUID)
                        .ifPresent(session -> fields.putIfAbsent("session_guid", fields.textNode(session)));
            }
            return target.anonymous();
        }
        if (security.contains("operator")) {
            return target.operator();
        }
        boolean namesOrg = route.text("method").equals("POST") && (fields.has("org_guid") || fields.has("orgcode"));
        Connection connection = fields.has("session_guid") || fields.has("api_key")
                ? target.anonymous()
                        .with(
                                "x-orgcode",
                                namesOrg
                                        ? null
                                        : target.get(Target.Setting.ORGCODE).orElse(null))
                : headers.contains("x-orgcode") && !namesOrg
                        ? target.inOrg()
                        : target.signedIn()
                                .with(
                                        "x-cccode",
                                        target.get(Target.Setting.CCCODE).orElse(null));
        boolean atFacility =
                headers.contains("x-logical-guid") || route.text("path").endsWith("/bulk/import/create");
        return !atFacility
                ? connection
                : connection.with(
                        "x-logical-guid",
                        fields.has("logical_guid")
                                ? fields.get("logical_guid").asText()
                                : target.get(Target.Setting.LOGICAL_GUID).orElse(null));
    }
}
