package io.shelfwire.core.store;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A record's state with the bookkeeping that the platform adds. Responses and events show the two as one object.
 *
 * @param version how many events the record has had
 */
public record Stored<T extends Identified>(
        @JsonIgnore Kind<T> kind,
        @JsonIgnore UUID orgGuid,
        @JsonIgnore long version,
        @JsonUnwrapped T state,
        Instant createdAt,
        Instant updatedAt)
        implements Revised {

    /** The {@code org_guid} column of a record that belongs to no org. */
    public static final UUID NO_ORG = new UUID(0, 0);

    public UUID id() {
        return state.id();
    }

    @Override
    @JsonProperty
    public Revision revision() {
        return kind.numberedRevisions()
                ? new Revision(version)
                : new Revision(Ids.derived(id(), version).toString());
    }

    /** This record, provided that the caller has seen its latest revision. Otherwise 428 or 409. */
    public Stored<T> expecting(@Nullable Revision expected) {
        Revision current = revision();
        if (expected != null && expected.matches(current)) {
            return this;
        }
        Refusal refusal = expected == null
                ? Refusal.about(Problem.EXPECTED_REVISION_REQUIRED, "expected_revision", "is required")
                : Refusal.about(Problem.CONFLICT, "expected_revision", "is not the record's current revision");
        throw refusal.with("provided_revision", expected)
                .with("expected_revision", expected)
                .with("current_revision", current)
                .with("current_record", this)
                .with("conflict_snapshot", this);
    }

    /** The same, on a route whose contract makes the revision optional. */
    public Stored<T> expectingIfGiven(@Nullable Revision expected) {
        return expected == null ? this : expecting(expected);
    }

    /** The same revision of the record, with less of its state shown. */
    public Stored<T> showing(T shown) {
        return new Stored<>(kind, orgGuid, version, shown, createdAt, updatedAt);
    }

    /** This record, known to be of that kind. */
    public <S extends Identified> Stored<S> as(Kind<S> known) {
        return new Stored<>(known, orgGuid, version, known.type().cast(state), createdAt, updatedAt);
    }

    public Stored<T> forEvents() {
        return showing(kind.type().cast(state.forEvents()));
    }
}
