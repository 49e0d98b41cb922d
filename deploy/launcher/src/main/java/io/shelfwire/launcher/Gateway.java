package io.shelfwire.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The machine's nginx, with the configuration that the containers use. On loopback it lets the operator through too. */
record Gateway(DataDirectory directory, Path nginx) {

    private static final String CONFIG = """
            daemon off;
            master_process off;
            pid nginx.pid;
            error_log stderr;
            events { worker_connections 8192; }
            http {
                access_log off;
                client_body_temp_path .;
                proxy_temp_path .;
                fastcgi_temp_path .;
                uwsgi_temp_path .;
                scgi_temp_path .;
                upstream shelfwire_command { %s keepalive 64; }
                upstream shelfwire_query { %s keepalive 64; }
                upstream shelfwire_mcp { ip_hash; %<s }
            %s
            %s
            }
            """;

    static Gateway find(DataDirectory directory) {
        return Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":", -1))
                .map(folder -> Path.of(folder, "nginx"))
                .filter(Files::isExecutable)
                .findFirst()
                .map(nginx -> new Gateway(directory, nginx))
                .orElseThrow(() -> new CannotStart("--cluster needs nginx, which is not installed."));
    }

    Child child(int port, List<Integer> commands, List<Integer> queries) throws IOException {
        ProcessBuilder routes = new ProcessBuilder(ServerProcess.SCRIPT, "admin", "routes")
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        routes.environment().putAll(ServerProcess.AS_BUILT);
        try (InputStream map = routes.start().getInputStream();
                InputStream server = requireNonNull(Gateway.class.getResourceAsStream("/nginx.conf"))) {
            Path config = directory.writeText(
                    "nginx.conf",
                    CONFIG.formatted(
                            servers(commands),
                            servers(queries),
                            new String(map.readAllBytes(), UTF_8),
                            new String(server.readAllBytes(), UTF_8)
                                    .replace("listen 8080", "listen 127.0.0.1:" + port)
                                    .replace("operator|", "")));
            String home = Files.createDirectories(directory.resolve("nginx")).toString();
            return new Child(
                    "nginx",
                    directory,
                    List.of(nginx.toString(), "-e", "stderr", "-p", home, "-c", config.toString()),
                    Map::of);
        }
    }

    private static String servers(List<Integer> ports) {
        return ports.stream()
                .map(port -> "server 127.0.0.1:" + port + " fail_timeout=1s;")
                .collect(Collectors.joining(" "));
    }
}
