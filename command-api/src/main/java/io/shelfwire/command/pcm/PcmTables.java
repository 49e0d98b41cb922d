package io.shelfwire.command.pcm;

import io.shelfwire.command.path.Row;
import jakarta.persistence.Entity;

/** The tables of PCM. */
public final class PcmTables {

    private PcmTables() {}

    @Entity(name = "pcm_po")
    public static class Orders extends Row {}

    @Entity(name = "pcm_receipt")
    public static class Receipts extends Row {}

    @Entity(name = "pcm_rtv")
    public static class Returns extends Row {}

    @Entity(name = "pcm_credit")
    public static class Credits extends Row {}
}
