package io.shelfwire.core.event;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.core.Service;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Stored;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One change to one record.
 *
 * @param sequence counts the org's events in commit order; absent until the projections have numbered the event
 * @param data the record's state after the change, and what changed
 */
public record Event(
        UUID eventId,
        @Nullable Long sequence,
        Service service,
        String action,
        String reason,
        Instant occurredAt,
        @Nullable String orgcode,
        int schemaVersion,
        String requestId,
        String traceId,
        Subject entity,
        RequestContext requestContext,
        List<SourceRef> sourceRefs,
        JsonNode data) {

    public static final int SCHEMA_VERSION = 1;

    /** The record that changed. {@code version} counts its events from 1. */
    public record Subject(String type, UUID id, long version) {}

    public boolean concerns(Kind<?> kind) {
        return service == kind.service() && entity.type().equals(kind.noun());
    }

    /** The facility that the change is about, or failing that the one that the caller was working in. */
    public @Nullable UUID logicalGuid() {
        JsonNode own = data.path("logical_guid");
        return own.isTextual() ? Ids.parse(own.asText()) : requestContext.logicalGuid();
    }

    /** The channel that the change is about, or failing that the one that the caller named. */
    public @Nullable String channelCode() {
        JsonNode own = data.path("channel_code");
        return own.isTextual() ? own.asText() : requestContext.channelCode();
    }

    /** The record as the change left it, less any field that events do not have. */
    public <T extends Identified> Stored<T> record(Kind<T> kind) {
        return new Stored<>(
                kind,
                requireNonNull(requestContext.orgGuid()),
                entity.version(),
                Json.load(data, kind.type()),
                Json.load(data.path("created_at"), Instant.class),
                occurredAt);
    }

    public Event numbered(long number) {
        return new Event(
                eventId,
                number,
                service,
                action,
                reason,
                occurredAt,
                orgcode,
                schemaVersion,
                requestId,
                traceId,
                entity,
                requestContext,
                sourceRefs,
                data);
    }
}
