package io.shelfwire.query.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class McpSessionsTest {

    private Instant now = Instant.EPOCH;
    private final McpSessions sessions =
            new McpSessions(((java.time.InstantSource) () -> now).withZone(ZoneOffset.UTC));

    @Test
    void aSessionLastsWhileItIsUsedAndAnIdleOneMakesRoom() {
        List<String> ids =
                Stream.generate(() -> sessions.open().orElseThrow()).limit(256).toList();
        assertThat(sessions.open()).isEmpty();

        now = now.plus(Duration.ofMinutes(14));
        assertThat(sessions.use(ids.get(0))).isTrue();
        now = now.plus(Duration.ofMinutes(1));

        assertThat(List.of(sessions.use(ids.get(0)), sessions.use(ids.get(1)))).containsExactly(true, false);
        assertThat(sessions.open()).isPresent();
    }
}
