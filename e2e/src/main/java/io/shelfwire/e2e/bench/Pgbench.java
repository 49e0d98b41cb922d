package io.shelfwire.e2e.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What PostgreSQL alone can do on this machine, in the platform's own database. */
final class Pgbench {

    private static final Pattern RATE = Pattern.compile("tps = ([\\d.]+)");

    private final URI database;
    private final int connections;

    private Pgbench(URI database, int connections) {
        this.database = database;
        this.connections = connections;
    }

    /** Nothing if pgbench is not installed. */
    static Optional<Pgbench> prepare(String postgresUrl, int connections) throws InterruptedException {
        Pgbench pgbench = new Pgbench(URI.create(postgresUrl), connections);
        try {
            pgbench.run("--initialize", "--quiet", "--scale=1");
            return Optional.of(pgbench);
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** Transactions a second of one built-in script: {@code -S} or {@code -N}. */
    double rate(String script, Duration time) throws IOException, InterruptedException {
        String output =
                run(script, "--protocol=prepared", "--client=" + connections, "--jobs=2", "--time=" + time.toSeconds());
        Matcher rate = RATE.matcher(output);
        if (!rate.find()) {
            throw new IOException(output);
        }
        return Double.parseDouble(rate.group(1));
    }

    void cleanUp() throws IOException, InterruptedException {
        run("--initialize", "--init-steps=d");
    }

    private String run(String... options) throws IOException, InterruptedException {
        String[] login = database.getUserInfo().split(":", 2);
        List<String> command = new ArrayList<>(
                List.of("pgbench", "-h", database.getHost(), "-p", "" + database.getPort(), "-U", login[0]));
        command.addAll(List.of(options));
        command.add(database.getPath().substring(1));
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().put("PGPASSWORD", login[1]);
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(output);
        }
        return output;
    }
}
