package io.shelfwire.projections;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** Settings of the projections role. */
@ConfigMapping(prefix = "shelfwire.projections")
public interface ProjectionSettings {

    /** Where Kafka Streams keeps its local state. If it is lost, it is restored from Kafka. */
    @WithDefault("${java.io.tmpdir}/shelfwire-streams")
    String stateDir();

    /** How often Kafka Streams commits. An event reaches nobody before the commit that follows it. */
    @WithDefault("100ms")
    Duration commitInterval();
}
