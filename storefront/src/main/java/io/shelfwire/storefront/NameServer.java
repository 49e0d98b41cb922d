package io.shelfwire.storefront;

import io.shelfwire.core.Settings;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Asks DNS, before a command and never within one. A sandbox asks only a server that it has been given. */
@Singleton
public final class NameServer {
    private static final long TIMEOUT_MILLIS = 3000;

    private final Vertx vertx;
    private final Optional<String> server;
    private final boolean silent;

    NameServer(Vertx vertx, Settings platform, StorefrontSettings settings) {
        this.vertx = vertx;
        this.server = settings.nameServer();
        this.silent = server.isEmpty() && platform.sandbox();
    }

    /** None if there was no answer. */
    public Uni<List<String>> texts(String name) {
        return silent
                ? Uni.createFrom().item(List.of())
                : ask(client -> client.resolveTXT(name)).onFailure().recoverWithItem(List.of());
    }

    /** False only if DNS says that there is no such domain. */
    public Uni<Boolean> mayTakeMail(String domain) {
        return silent
                ? Uni.createFrom().item(true)
                : ask(client -> client.resolveMX(domain))
                        .replaceWith(true)
                        .onFailure()
                        .recoverWithItem(failure -> !(failure instanceof io.vertx.core.dns.DnsException refused
                                && refused.code() == io.vertx.core.dns.DnsResponseCode.NXDOMAIN));
    }

    private <T> Uni<T> ask(Function<io.vertx.core.dns.DnsClient, io.vertx.core.Future<T>> question) {
        Context caller = Vertx.currentContext();
        return Uni.createFrom()
                .completionStage(() -> {
                    io.vertx.core.dns.DnsClientOptions options =
                            new io.vertx.core.dns.DnsClientOptions().setQueryTimeout(TIMEOUT_MILLIS);
                    server.map(address -> URI.create("dns://" + address))
                            .ifPresent(given -> options.setHost(given.getHost())
                                    .setPort(given.getPort() < 0 ? 53 : given.getPort()));
                    io.vertx.core.dns.DnsClient client = vertx.createDnsClient(options);
                    return question.apply(client)
                            .eventually(() -> client.close())
                            .toCompletionStage();
                })
                .emitOn(task -> caller.runOnContext(ignored -> task.run()));
    }
}
