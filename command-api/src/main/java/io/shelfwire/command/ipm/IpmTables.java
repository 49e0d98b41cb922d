package io.shelfwire.command.ipm;

import jakarta.persistence.Entity;
import io.shelfwire.command.path.Row;

/** The tables of IPM. */
public final class IpmTables {

    private IpmTables() {}

    @Entity(name = "ipm_webhook")
    public static class Webhooks extends Row {}
}
