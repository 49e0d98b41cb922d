package io.shelfwire.command.rbs;

import jakarta.persistence.Entity;
import io.shelfwire.command.path.Row;

/** The tables of RBS. */
public final class RbsTables {

    private RbsTables() {}

    @Entity(name = "rbs_subscription")
    public static class Subscriptions extends Row {}
}
