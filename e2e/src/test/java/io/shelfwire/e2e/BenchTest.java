package io.shelfwire.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shelfwire.client.Fields;
import io.shelfwire.client.RuntimeFile;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.LongForm;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** That the benchmark runs. What it measures is not judged here. */
@Isolated
@LongForm
class BenchTest extends EndToEnd {

    @Test
    void itMeasuresAtScale(@TempDir Path directory) throws Exception {
        assertThat(bench(directory, "scale"))
                .containsPattern("second publish run: \\d+ products/s stamped")
                .containsPattern("list, last page( +\\S+){4}")
                .containsPattern("online set( +\\S+){4}")
                .containsPattern("commit to webhook( +[\\d.]+){4}");
    }

    @Test
    void itMeasuresStock(@TempDir Path directory) throws Exception {
        assertThat(bench(directory, "stock"))
                .containsPattern("sale of one hot item( +[\\d.]+){4}")
                .containsPattern("stock/card/list, [\\d,]+ entries( +[\\d.]+){4}");
    }

    @Test
    void itMeasuresImports(@TempDir Path directory) throws Exception {
        assertThat(bench(directory, "import"))
                .containsPattern("200 rows: validated in [\\d.]+ s, applied in")
                .containsPattern("another tenant's adjustments( +[\\d.]+){4}");
    }

    @Test
    void itMeasuresAStorefront(@TempDir Path directory) throws Exception {
        assertThat(bench(directory, "storefront")).containsPattern("product page( +[\\d.]+){4}");
    }

    @Test
    void itMeasuresThePipeline(@TempDir Path directory) throws Exception {
        assertThat(bench(directory, "pipeline"))
                .containsPattern("product get( +[\\d.]+){4}")
                .containsPattern("webhooks from a backlog +\\d+")
                .containsPattern("beside 20 hung endpoints( +[\\d.]+){4}")
                .containsPattern("stock adjustment( +[\\d.]+){4}")
                .containsPattern("commit to webhook, at that rate( +[\\d.]+){4}");
    }

    private static String bench(Path directory, String suite) throws Exception {
        Fields.JSON.writeValue(directory.resolve(RuntimeFile.NAME).toFile(), STACK.runtime());

        Process bench = LocalStack.shelfwire(
                        "bench",
                        suite,
                        "--data-dir",
                        directory.toString(),
                        "--seconds=1",
                        "--warm-up=0",
                        "--products=25",
                        "--connections=2",
                        "--entries=200",
                        "--rows=20")
                .start();

        String output = new String(bench.getInputStream().readAllBytes(), UTF_8);
        assertThat(bench.waitFor()).as(output).isZero();
        return output;
    }
}
