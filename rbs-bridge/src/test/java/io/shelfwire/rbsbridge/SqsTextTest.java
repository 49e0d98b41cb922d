package io.shelfwire.rbsbridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;

class SqsTextTest {

    @Property(seed = "6")
    void batchesKeepTheOrderAndFitTheLimitUnlessOneMessageAloneDoesNot(
            @ForAll @Size(max = 10) List<@StringLength(max = 60) String> messages) {
        List<List<String>> batches = SqsText.pack(messages, Function.identity(), 100);

        assertThat(batches.stream().flatMap(List::stream)).containsExactlyElementsOf(messages);
        assertThat(batches)
                .allMatch(batch -> batch.size() == 1
                        || batch.stream().mapToInt(SqsText::bytes).sum() <= 100);
    }
}
