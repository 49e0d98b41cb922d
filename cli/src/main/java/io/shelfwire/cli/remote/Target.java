package io.shelfwire.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.cli.Failure;
import io.shelfwire.cli.route.RouteTables;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Places;
import io.shelfwire.client.RuntimeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Which platform to call, and as whom. A flag goes before a profile that is named, that before the environment, and that before the
 * default profile. What a profile or the environment holds beside an address is never sent to any other.
 */
public final class Target {

    /** What can be said in all three ways. */
    public enum Setting {
        URL("--base-url", "The platform's address. Without one, the platform that `shelfwire up` is running."),
        SESSION_GUID("--session-guid", "A person's session."),
        API_KEY("--api-key", "A service account's key."),
        OPERATOR_TOKEN(
                "--operator-token",
                "The operator's token. Without one, that of the platform that `shelfwire up` is running."),
        ORGCODE("--orgcode", "The org."),
        LOGICAL_GUID("--logical-guid", "The facility, for stock and purchasing."),
        CCCODE("--cccode", "A cost centre to record on the events.");

        private final String flag;
        private final String about;

        Setting(String flag, String about) {
            this.flag = flag;
            this.about = about;
        }

        public String flag() {
            return flag;
        }

        /** Its name in a profile, and in a request. */
        public String field() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static final String PROFILE = "--profile";

    private final CommandSpec command;

    /** The command must have been given these flags by {@link #flags}. A profile that it names must exist, unless a flag gives the address. */
    public Target(CommandSpec command) {
        this(command, false);
    }

    Target(CommandSpec command, boolean makesProfile) {
        this.command = command;
        if (!makesProfile
                && namedProfile().isPresent()
                && flag(Setting.URL).isEmpty()
                && Profiles.find(profileName()).isEmpty()) {
            throw new Failure("There is no profile " + profileName() + ". Make it with `shelfwire login --profile "
                    + profileName() + "`.");
        }
    }

    public static CommandSpec flags() {
        CommandSpec flags = CommandSpec.create();
        flags.addOption(OptionSpec.builder(PROFILE)
                .paramLabel("NAME")
                .type(String.class)
                .order(1000)
                .description("What `shelfwire login` saved. Also SHELFWIRE_PROFILE.")
                .build());
        for (Setting setting : Setting.values()) {
            flags.addOption(OptionSpec.builder(setting.flag)
                    .paramLabel("TEXT")
                    .type(String.class)
                    .order(1000)
                    .description(setting.about + " Also SHELFWIRE_" + setting.name() + ".")
                    .build());
        }
        return flags;
    }

    public String profileName() {
        return namedProfile().orElse(Profiles.DEFAULT);
    }

    /** A service's own base address is taken too. */
    public String url() {
        String url = lookUp(Setting.URL, Profiles.find(profileName()))
                .or(() -> local().map(runtime -> runtime.path("url").asText()))
                .orElse("http://127.0.0.1:8080");
        return normal(url);
    }

    public Optional<String> flag(Setting setting) {
        return Optional.ofNullable(command.findOption(setting.flag).<@Nullable String>getValue());
    }

    public Optional<String> get(Setting setting) {
        Optional<String> given = lookUp(setting, ownProfile());
        return setting != Setting.OPERATOR_TOKEN
                ? given
                : given.or(() -> local().filter(
                                runtime -> runtime.path("url").asText().equals(url()))
                        .map(runtime -> runtime.path("operator_token").asText()));
    }

    /** With no credential. */
    public Connection anonymous() {
        return new Connection(url(), Map.of());
    }

    public Connection operator() {
        return anonymous()
                .with(
                        "authorization",
                        "Bearer "
                                + get(Setting.OPERATOR_TOKEN)
                                        .orElseThrow(() -> new Failure(
                                                "This is for the operator. Set SHELFWIRE_OPERATOR_TOKEN.")));
    }

    /** With the session or the key, whichever comes from the nearer source. */
    public Connection signedIn() {
        return sources(ownProfile())
                .flatMap(source -> source
                        .apply(Setting.SESSION_GUID)
                        .map(session -> anonymous().with("x-session-guid", session))
                        .or(() -> source.apply(Setting.API_KEY)
                                .map(key -> anonymous().with("x-api-key", key)))
                        .stream())
                .findFirst()
                .orElseThrow(() -> new Failure(
                        "You are not logged in to " + url() + ". Run `shelfwire login`, or set SHELFWIRE_API_KEY."));
    }

    /** The same, in the org. */
    public Connection inOrg() {
        return signedIn()
                .with("x-orgcode", get(Setting.ORGCODE).orElseThrow(() -> new Failure("Say which org with --orgcode.")))
                .with("x-cccode", get(Setting.CCCODE).orElse(null));
    }

    /** The start of a profile for a new login. It keeps the operator's token, which no login gives. */
    ObjectNode newProfile() {
        ObjectNode profile = ownProfile().orElseGet(Fields::of).retain(Setting.OPERATOR_TOKEN.field());
        return profile.put(Setting.URL.field(), url());
    }

    private Optional<ObjectNode> ownProfile() {
        return Profiles.find(profileName())
                .filter(profile -> normal(profile.path("url").asText()).equals(url()));
    }

    private Optional<String> lookUp(Setting setting, Optional<ObjectNode> profile) {
        return sources(profile)
                .flatMap(source -> source.apply(setting).stream())
                .findFirst();
    }

    private Stream<Function<Setting, Optional<String>>> sources(Optional<ObjectNode> profile) {
        Function<Setting, Optional<String>> saved =
                setting -> profile.map(fields -> fields.path(setting.field()).textValue());
        Function<Setting, Optional<String>> environment = setting -> Places.variable("SHELFWIRE_" + setting.name())
                .filter(value -> setting == Setting.URL
                        || Places.variable("SHELFWIRE_URL")
                                .map(Target::normal)
                                .map(url()::equals)
                                .orElse(true));
        return namedProfile().isPresent()
                ? Stream.of(this::flag, saved, environment)
                : Stream.of(this::flag, environment, saved);
    }

    private Optional<String> namedProfile() {
        return Optional.ofNullable(command.findOption(PROFILE).<@Nullable String>getValue())
                .or(() -> Places.variable("SHELFWIRE_PROFILE"));
    }

    private static Optional<JsonNode> local() {
        try {
            return Optional.of(Fields.parse(Files.readString(Places.data().resolve(RuntimeFile.NAME))));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static String normal(String url) {
        return url.strip()
                .replaceFirst("(?<=[^/])(/(" + String.join("|", RouteTables.SERVICES.keySet()) + "))?/*$", "");
    }
}
