package io.shelfwire.query.manual;

import io.shelfwire.core.Settings;
import io.shelfwire.core.Side;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;

/** Serves the documents bare and to anyone. */
final class ManualRoutes {

    void install(@Observes Router router, Manual manual, Settings settings) {
        if (!settings.plays(Side.QUERY)) {
            return;
        }
        for (Manual.Document document : manual.documents()) {
            // A route with no slash at its end takes the path either way.
            router.get(document.path().replaceFirst("/$", ""))
                    .blockingHandler(
                            routing -> {
                                io.vertx.core.Future<Void> unused = routing.response()
                                        .putHeader("content-type", document.type() + "; charset=utf-8")
                                        .putHeader("x-content-type-options", "nosniff")
                                        .end(manual.text(document));
                            },
                            false);
        }
    }
}
