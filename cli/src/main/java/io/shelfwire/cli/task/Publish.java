package io.shelfwire.cli.task;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.cli.output.Progress;
import io.shelfwire.cli.remote.Connection;
import io.shelfwire.cli.remote.Target;
import io.shelfwire.cli.route.Flags;
import io.shelfwire.cli.route.Route;
import io.shelfwire.client.Fields;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Model.CommandSpec;

/** Starts a publish run, with the flags of that route, and steps it to its end. */
public final class Publish implements Runnable {

    private static final String START = "/pmc/publish/run/start";
    private static final List<String> SELECTORS =
            List.of("variant_id", "style_id", "brand_id", "vendor_id", "manufacturer_id", "category_id", "confirm_all");

    private final CommandSpec command = CommandSpec.wrapWithoutInspection(this)
            .mixinStandardHelpOptions(true)
            .addMixin("target", Target.flags());
    private final Flags flags = new Flags(
            Route.of("pmc").stream()
                    .filter(route -> route.text("path").equals(START))
                    .findFirst()
                    .orElseThrow(),
            command);

    private Publish() {}

    public static CommandSpec command() {
        Publish publish = new Publish();
        publish.flags.declare();
        publish.command
                .usageMessage()
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .description(
                        "Publishes the catalog, or the part that a selector names, to every active channel that matches.");
        return publish.command;
    }

    @Override
    public void run() {
        Connection connection = new Target(command).inOrg();
        ObjectNode request =
                Fields.of("reason", "published from the command line").setAll(flags.fields());
        JsonNode run = connection
                .send(
                        "POST",
                        START,
                        SELECTORS.stream().anyMatch(request::has) ? request : request.put("confirm_all", true))
                .path("data");
        long selected = run.path("variants_selected").asLong();
        try (Progress progress = new Progress("Publishing")) {
            while (run.path("status").asText().equals("running")) {
                run = connection.postPatiently(
                        "/pmc/publish/run/step",
                        Fields.of(
                                "run_id", run.path("run_id"), "expected_revision", run.path("revision"), "limit", 256));
                progress.show(run.at("/counts/variants_processed").asLong(), selected);
            }
        }
        JsonNode counts = run.path("counts");
        System.out.printf(
                Locale.ROOT,
                "Published %,d products of %,d variants, and skipped %,d. The run is %s.%n",
                counts.path("publish_ok").asLong(),
                counts.path("variants_processed").asLong(),
                counts.path("publish_skipped").asLong(),
                run.path("run_id").asText());
        counts.path("skipped_reasons").forEachEntry((reason, count) -> System.out.println("  " + count + " " + reason));
    }
}
