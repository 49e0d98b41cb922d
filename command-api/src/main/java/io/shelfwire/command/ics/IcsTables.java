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

    @Entity(name = "ics_hold")
    public static class Holds extends Row {}

    @Entity(name = "ics_count")
    public static class Counts extends Row {}

    @Entity(name = "ics_policy")
    public static class Policies extends Row {}

    @Entity(name = "ics_bin")
    public static class Bins extends Row {}

    @Entity(name = "ics_comment")
    public static class Comments extends Row {}

    @Entity(name = "ics_transfer")
    public static class Transfers extends Row {}

    @Entity(name = "ics_transfer_shipment")
    public static class TransferShipments extends Row {}
}
