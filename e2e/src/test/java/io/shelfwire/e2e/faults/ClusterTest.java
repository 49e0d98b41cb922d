package io.shelfwire.e2e.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.shelfwire.e2e.harness.LongForm;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** {@code up --cluster}, which needs nginx and several minutes. */
@Isolated
@LongForm
class ClusterTest {

    @Test
    void workGoesOnWhileOneOfEachIsKilled() throws Exception {
        try (Rig rig = new Rig(Rig.emptyDirectory("cluster"), Map.of(), "--cluster");
                Trade trade = new Trade(rig.runtime())) {
            // Both copies take their turn, so the one that has the work is among them.
            for (String process : Stream.of(1, 2)
                    .flatMap(copy -> Stream.of("command", "query", "projections", "webhooks", "queues", "kafka")
                            .map(role -> role + "-" + copy))
                    .toList()) {
                trade.throughJobsAnd(() -> rig.kill(process));

                assertThat(rig.sql("select count(*) from pg_stat_replication"))
                        .as(process)
                        .isEqualTo("1");
            }

            trade.checkTheQueue();
            assertThat(rig.admin("verify")).contains(" 0 differences");
            assertThat(
                            rig.sql(
                                    "select array_agg(distinct ssl) from pg_stat_ssl join pg_stat_activity using (pid) where datname = 'shelfwire' and pid <> pg_backend_pid()"))
                    .isEqualTo("{t}");
        }
    }
}
