package io.shelfwire.command.ipm;

import io.shelfwire.command.path.Row;
import jakarta.persistence.Entity;

/** The tables of IPM. */
public final class IpmTables {

    private IpmTables() {}

    @Entity(name = "ipm_webhook")
    public static class Webhooks extends Row {}
}
