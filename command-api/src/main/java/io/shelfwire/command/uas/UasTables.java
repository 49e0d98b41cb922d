package io.shelfwire.command.uas;

import io.shelfwire.command.path.Row;
import jakarta.persistence.Entity;

/** The tables of UAS. */
public final class UasTables {

    private UasTables() {}

    @Entity(name = "uas_user")
    public static class Users extends Row {}
}
