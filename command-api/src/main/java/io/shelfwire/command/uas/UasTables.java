package io.shelfwire.command.uas;

import jakarta.persistence.Entity;
import io.shelfwire.command.path.Row;

/** The tables of UAS. */
public final class UasTables {

    private UasTables() {}

    @Entity(name = "uas_user")
    public static class Users extends Row {}
}
