package io.shelfwire.command.ics;

import io.shelfwire.command.path.Row;
import jakarta.persistence.Entity;

/** The tables of ICS. */
public final class IcsTables {

    private IcsTables() {}

    @Entity(name = "ics_stock")
    public static class Stocks extends Row {}

    @Entity(name = "ics_receipt")
    public static class Receipts extends Row {}
}
