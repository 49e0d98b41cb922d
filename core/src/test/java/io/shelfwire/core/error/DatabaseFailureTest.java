package io.shelfwire.core.error;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.shelfwire.core.json.Json;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class DatabaseFailureTest {
    @Test
    void aWriteToAConnectionThatHasBrokenMeansThatPostgresIsAway() {
        Throwable failedAndNotRolledBack =
                new io.smallrye.mutiny.CompositeException(new IOException("Broken pipe"), new IllegalStateException());

        assertThat(DatabaseFailure.in(failedAndNotRolledBack).filter(DatabaseFailure::unavailable))
                .isPresent();
    }

    @Test
    void jsonThatCannotBeReadDoesNot() {
        assertThat(DatabaseFailure.in(catchThrowable(() -> Json.load("{", String.class))))
                .isEmpty();
    }
}
