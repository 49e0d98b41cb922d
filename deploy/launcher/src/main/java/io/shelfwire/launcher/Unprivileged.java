package io.shelfwire.launcher;

import static java.util.Objects.requireNonNull;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** PostgreSQL refuses to run as root. This gives the command prefix under which it is someone else. */
final class Unprivileged {

    private static final String NOBODY = "65534";

    private Unprivileged() {}

    /** A user namespace needs no change to any file. Where those are forbidden, the files are given to nobody. */
    static List<String> prefix(Path home) throws IOException, InterruptedException {
        if (new UnixSystem().getUid() != 0) {
            return List.of();
        }
        if (Files.getAttribute(home, "unix:uid").equals(0)
                && succeeds(List.of("unshare", "-U", "test", "-w", home.toString()))) {
            return List.of("unshare", "-U");
        }
        List<String> asNobody = List.of("setpriv", "--reuid", NOBODY, "--regid", NOBODY, "--clear-groups");
        if (succeeds(List.of("chmod", "o+x", requireNonNull(home.getParent()).toString()))
                && succeeds(Stream.concat(asNobody.stream(), Stream.of("test", "-e", home.toString()))
                        .toList())
                && succeeds(List.of("chown", "-R", NOBODY + ":" + NOBODY, home.toString()))) {
            return asNobody;
        }
        throw new CannotStart(
                "PostgreSQL cannot run as root here. Start as another user, or use a --data-dir that all users can reach.");
    }

    private static boolean succeeds(List<String> command) throws InterruptedException {
        try {
            return new ProcessBuilder(command)
                            .redirectErrorStream(true)
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException e) {
            return false;
        }
    }
}
