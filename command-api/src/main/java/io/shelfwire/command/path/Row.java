package io.shelfwire.command.path;

import io.shelfwire.core.Service;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Stored;
import jakarta.persistence.Column;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import java.time.Instant;
import java.util.UUID;
import org.hibernate.annotations.ColumnTransformer;

/** A row of a record table. Each table has an empty entity that extends this one and is named after the table. */
@MappedSuperclass
@SuppressWarnings({"NullAway.Init", "UnusedVariable"}) // holding() sets every field, and Hibernate reads them
public abstract class Row {

    /** This also bounds an event, which must never be too large for Kafka: that would stop the relay for every org. */
    private static final int MAX_CHARACTERS = 64 << 10;

    /** For the documents of stock and purchasing, which have many lines but no free-form parts. */
    private static final int MAX_DOCUMENT_CHARACTERS = 256 << 10;

    @Id
    private UUID id;

    @Column(name = "org_guid", updatable = false)
    private UUID orgGuid;

    private long version;

    // Bound as text, because the driver's own JSON type would take decimals through floating point.
    @ColumnTransformer(write = "cast(cast(? as text) as jsonb)")
    private String state;

    @Column(name = "created_at", updatable = false)
    private Instant createdAt;

    @Column(name = "updated_at")
    private Instant updatedAt;

    Row holding(Stored<?> record) {
        id = record.id();
        orgGuid = record.orgGuid();
        version = record.version();
        state = Json.store(record.state());
        Service service = record.kind().service();
        int limit = service == Service.ICS || service == Service.PCM ? MAX_DOCUMENT_CHARACTERS : MAX_CHARACTERS;
        if (state.length() > limit
                && record.kind().ownedByOrg()
                && !record.kind().changes().isEmpty()) {
            throw Refusal.about(
                    Problem.PAYLOAD_TOO_LARGE,
                    "body",
                    "would make the " + record.kind().noun() + " longer than " + limit + " characters");
        }
        createdAt = record.createdAt();
        updatedAt = record.updatedAt();
        return this;
    }
}
