package io.shelfwire.webhook;

import io.shelfwire.core.ipm.TargetPolicy;
import io.vertx.core.Future;
import java.net.InetAddress;
import java.util.function.Function;

/** Resolves a webhook's host and checks the address. The connection is then made to that very address, not to the name. */
record AddressGuard(TargetPolicy policy, Function<String, Future<InetAddress>> resolver) {

    Future<InetAddress> addressOf(String host, boolean secure) {
        return resolver.apply(host)
                .compose(address -> policy.allows(address, secure)
                        ? Future.succeededFuture(address)
                        : Future.failedFuture("The host resolves to an address that webhooks may not use"));
    }
}
