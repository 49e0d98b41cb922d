package io.shelfwire.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.cli.output.Terminal;
import io.shelfwire.client.Places;
import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Logs in with an email address, or checks an API key, and saves the result as a profile.")
public final class Login extends Targeted {

    /** The longest that a session may be idle. Each use extends it. */
    private static final int SESSION_SECONDS = 86_400;

    @Option(names = "--email", description = "Without it, the API key is saved. Failing that, it is asked for.")
    private @Nullable String email;

    @Option(names = "--passcode", description = "Better left out: it is then SHELFWIRE_PASSCODE, or is asked for.")
    private @Nullable String passcode;

    @Override
    public Integer call() throws IOException {
        Target target = targetOfNewProfile();
        Optional<String> key = email != null
                ? Optional.empty()
                : target.flag(Target.Setting.API_KEY).or(() -> Places.variable("SHELFWIRE_API_KEY"));
        ObjectNode profile = target.newProfile();
        if (key.isPresent()) {
            Connection program = target.anonymous().with("x-api-key", key.get());
            profile.put("api_key", key.get())
                    .set("orgcode", program.post("/usm/api_key/validate").path("orgcode"));
        } else {
            profile.put(
                    "session_guid",
                    session(
                            target.anonymous(),
                            email != null ? email : Terminal.ask("Email", false),
                            passcode(passcode)));
            place(profile, target);
        }
        Stream.of(Target.Setting.LOGICAL_GUID, Target.Setting.CCCODE, Target.Setting.OPERATOR_TOKEN)
                .forEach(setting -> target.flag(setting).ifPresent(value -> profile.put(setting.field(), value)));
        Profiles.save(target.profileName(), profile);
        System.out.println("Logged in to " + target.url()
                + (profile.has("orgcode")
                        ? ", org " + profile.get("orgcode").asText()
                        : ". Say which org with --orgcode")
                + ". The profile " + target.profileName() + " is in " + Profiles.file() + ".");
        return 0;
    }

    static String passcode(@Nullable String given) throws IOException {
        Optional<String> known = Optional.ofNullable(given).or(() -> Places.variable("SHELFWIRE_PASSCODE"));
        return known.isPresent() ? known.get() : Terminal.ask("Passcode", true);
    }

    static String session(Connection anonymous, String email, String passcode) {
        return anonymous
                .post(
                        "/usm/session/create",
                        "email",
                        email,
                        "passcode",
                        passcode,
                        "caption",
                        "command line",
                        "ttl_seconds",
                        SESSION_SECONDS)
                .path("session_guid")
                .asText();
    }

    /** A person with one org, or one facility in it, need not name it. */
    private static void place(ObjectNode profile, Target target) {
        Connection person = target.anonymous()
                .with("x-session-guid", profile.path("session_guid").asText());
        target.flag(Target.Setting.ORGCODE)
                .or(() -> only(person.post("/ofm/org/list"), "orgcode"))
                .ifPresent(orgcode -> {
                    profile.put("orgcode", orgcode);
                    only(person.with("x-orgcode", orgcode).post("/ofm/member/facilities"), "logical_guid")
                            .ifPresent(facility -> profile.put("logical_guid", facility));
                });
    }

    private static Optional<String> only(JsonNode page, String field) {
        return Optional.of(page.path("items"))
                .filter(items -> items.size() == 1)
                .map(items -> items.get(0).path(field).asText());
    }
}
