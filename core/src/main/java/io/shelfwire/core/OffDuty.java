package io.shelfwire.core;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.scheduler.Scheduled;
import io.quarkus.scheduler.ScheduledExecution;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Skips a scheduled job of the command side on a node that does not play that role, or is stopping. */
@Singleton
public final class OffDuty implements Scheduled.SkipPredicate {

    private volatile boolean off;

    OffDuty(Settings settings) {
        this.off = !settings.plays(Side.COMMAND);
    }

    void stop(@Observes ShutdownEvent event) {
        off = true;
    }

    @Override
    public boolean test(ScheduledExecution execution) {
        return off;
    }
}
