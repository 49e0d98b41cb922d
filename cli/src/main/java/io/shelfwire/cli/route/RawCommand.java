package io.shelfwire.cli.route;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.cli.Failure;
import io.shelfwire.cli.output.Output;
import io.shelfwire.cli.remote.Target;
import io.shelfwire.client.Fields;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code get} and {@code post}: any path, with its fields as JSON. */
public final class RawCommand implements Runnable {

    private final String method;
    private final String service;
    private final CommandSpec command;

    private RawCommand(String method, String service) {
        this.method = method;
        this.service = service;
        this.command = CommandSpec.wrapWithoutInspection(this)
                .mixinStandardHelpOptions(true)
                .addPositional(PositionalParamSpec.builder()
                        .arity("0..1")
                        .required(false)
                        .paramLabel("PATH")
                        .type(String.class)
                        .description(
                                service.isEmpty()
                                        ? "Such as /pvm/style."
                                        : "With or without " + service + " at its start.")
                        .build())
                .addOption(OptionSpec.builder("--path")
                        .paramLabel("PATH")
                        .type(String.class)
                        .description("The same.")
                        .build())
                .addOption(OptionSpec.builder("--query", Flags.BODY)
                        .paramLabel("JSON")
                        .type(String.class)
                        .description("The fields as one JSON object, or @FILE, or @- for the input.")
                        .build())
                .addMixin("target", Target.flags())
                .addMixin("output", Output.flags());
        command.usageMessage()
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .description("Sends a " + method + " to any path.");
    }

    /** The service is the start of its paths, or empty. */
    public static CommandSpec of(String method, String service) {
        return new RawCommand(method, service).command;
    }

    @Override
    public void run() {
        String given = "/"
                + Stream.of(command.positionalParameters().get(0), command.findOption("--path"))
                        .flatMap(argument -> Stream.ofNullable(argument.<@Nullable String>getValue()))
                        .findFirst()
                        .orElseThrow(() -> new Failure("Give a path."))
                        .replaceFirst("^/+", "");
        String path = given.startsWith(service + "/") || given.startsWith("/operator/") ? given : service + given;
        String json = command.findOption(Flags.BODY).getValue();
        ObjectNode fields =
                json == null ? Fields.of() : Flags.object(json, method.equals("GET") ? "--query" : Flags.BODY);
        Target target = new Target(command);
        if (method.equals("GET")
                && fields.has("orgcode")
                && target.flag(Target.Setting.ORGCODE).isEmpty()) {
            command.findOption(Target.Setting.ORGCODE.flag())
                    .setValue(fields.get("orgcode").asText());
        }
        new Output(command)
                .call(RouteCommand.connect(route(path.split("\\?", 2)[0]), target, fields), method, path, fields);
    }

    /** A path that this build does not know, as on a newer platform, is taken to be an org's. */
    private Route route(String path) {
        return RouteTables.SERVICES.keySet().stream()
                .filter(name -> path.startsWith("/" + name + "/") || path.startsWith("/operator/" + name + "_"))
                .flatMap(name -> Route.of(name).stream())
                .filter(route ->
                        route.text("path").equals(path) && route.text("method").equals(method))
                .findFirst()
                .orElseGet(() -> new Route(Fields.of(
                        "method",
                        method,
                        "security",
                        List.of(path.startsWith("/operator/") ? "operator" : "session"),
                        "headers",
                        List.of("x-orgcode", "x-logical-guid"))));
    }
}
