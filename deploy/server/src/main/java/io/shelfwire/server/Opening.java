package io.shelfwire.server;

import io.quarkus.runtime.Startup;
import io.shelfwire.core.Settings;
import io.shelfwire.core.secret.Vault;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import org.flywaydb.core.Flyway;

/** Migrates the database and opens its key, before any role starts. */
@Singleton
final class Opening {

    @Produces
    @Singleton
    @Startup(0)
    Vault vault(Flyway flyway, Settings settings) throws SQLException {
        flyway.migrate();
        try (Connection connection = flyway.getConfiguration().getDataSource().getConnection()) {
            return new Vault(new DataKey(connection).open(settings.masterKey()));
        }
    }
}
