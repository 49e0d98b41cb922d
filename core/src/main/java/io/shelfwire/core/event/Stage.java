package io.shelfwire.core.event;

import org.eclipse.microprofile.health.HealthCheckResponse;

/** How a stage of the pipeline reports on itself in the readiness check. */
public final class Stage {

    private Stage() {}

    /** Up even while it is not running, so that a node goes on taking calls while Kafka is away. */
    public static HealthCheckResponse report(String name, boolean played, boolean running) {
        return played
                ? HealthCheckResponse.named(name)
                        .up()
                        .withData("running", running)
                        .build()
                : HealthCheckResponse.up(name);
    }
}
