package io.shelfwire.cli.remote;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.cli.Failure;
import io.shelfwire.cli.output.Terminal;
import java.util.Map;
import picocli.CommandLine.Command;

@Command(description = "Forgets a profile, and closes its session. A key is not revoked.")
public final class Logout extends Targeted {

    @Override
    public Integer call() {
        String name = target().profileName();
        ObjectNode profile = Profiles.find(name).orElseThrow(() -> new Failure("There is no profile " + name + "."));
        try {
            if (profile.has("session_guid")) {
                new Connection(profile.path("url").asText(), Map.of())
                        .post("/usm/session/close", "session_guid", profile.get("session_guid"));
            }
        } catch (Failure failure) {
            System.err.println("The session was not closed. " + Terminal.safe(requireNonNull(failure.getMessage())));
        }
        Profiles.save(name, null);
        System.out.println("Forgot the profile " + name + ".");
        return 0;
    }
}
