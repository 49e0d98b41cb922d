package io.shelfwire.command.rbs;

import io.shelfwire.command.path.Row;
import jakarta.persistence.Entity;

/** The tables of RBS. */
public final class RbsTables {

    private RbsTables() {}

    @Entity(name = "rbs_subscription")
    public static class Subscriptions extends Row {}

    @Entity(name = "rbs_dispatch")
    public static class QueueDispatches extends Row {}
}
