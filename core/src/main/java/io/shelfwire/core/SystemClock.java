package io.shelfwire.core;

import java.time.Clock;
import jakarta.inject.Singleton;
import java.time.ZoneOffset;

import jakarta.enterprise.inject.Produces;

/** The platform's time, in the milliseconds that the API shows. */
final class SystemClock {

    private SystemClock() {}

    @Produces
    @Singleton
    static Clock clock() {
        return Clock.tickMillis(ZoneOffset.UTC);
    }
}
