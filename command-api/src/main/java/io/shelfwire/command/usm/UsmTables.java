package io.shelfwire.command.usm;

import io.shelfwire.command.path.Row;
import jakarta.persistence.Entity;

/** The tables of USM. */
public final class UsmTables {

    private UsmTables() {}

    @Entity(name = "usm_session")
    public static class Sessions extends Row {}

    @Entity(name = "usm_service_account")
    public static class ServiceAccounts extends Row {}

    @Entity(name = "usm_api_key")
    public static class ApiKeys extends Row {}

    @Entity(name = "usm_key_policy")
    public static class KeyPolicies extends Row {}
}
