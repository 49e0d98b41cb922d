package io.shelfwire.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shelfwire.client.Fields;
import io.shelfwire.client.RuntimeFile;
import io.shelfwire.e2e.harness.EndToEnd;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** That the benchmark runs. What it measures is not judged here. */
class BenchTest extends EndToEnd {

    @Test
    void itReportsEveryMeasurement(@TempDir Path directory) throws Exception {
        Fields.JSON.writeValue(directory.resolve(RuntimeFile.NAME).toFile(), STACK.runtime());

        Process bench = LocalStack.shelfwire(
                        "bench",
                        "--data-dir",
                        directory.toString(),
                        "--seconds=1",
                        "--warm-up=0",
                        "--products=25",
                        "--connections=2")
                .start();

        assertThat(new String(bench.getInputStream().readAllBytes(), UTF_8))
                .containsPattern("product get( +[\\d.]+){4}")
                .containsPattern("webhooks from a backlog +\\d+")
                .containsPattern("beside 20 hung endpoints( +[\\d.]+){4}")
                .containsPattern("stock adjustment( +[\\d.]+){4}")
                .containsPattern("commit to webhook, at that rate( +[\\d.]+){4}");
        assertThat(bench.waitFor()).isZero();
    }
}
