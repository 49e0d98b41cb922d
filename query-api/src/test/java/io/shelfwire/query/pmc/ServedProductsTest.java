package io.shelfwire.query.pmc;

import static org.assertj.core.api.Assertions.assertThat;

import io.shelfwire.core.http.Answer;
import io.shelfwire.core.store.Revision;
import java.util.List;
import java.util.UUID;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;

class ServedProductsTest {
    @Property(seed = "7", tries = 200)
    void eachAnswerComesBackAsItWasKeptAndOnlyForItsVersion(
            @ForAll @Size(max = 8) List<@StringLength(max = 9000) String> texts) {
        ServedProducts<Object> served = new ServedProducts<>(1 << 20);
        UUID product = new UUID(1, 2);
        List<Answer<Object>> answers = texts.stream()
                .map(text -> new Answer<>("{\"caption\":\"é😀" + text + "\"}", new Revision(text.length()), null))
                .toList();

        for (int version = 0; version < answers.size(); version++) {
            served.keep(product, version, answers.get(version));
        }

        for (int version = 0; version < answers.size(); version++) {
            assertThat(served.find(product, version)).contains(answers.get(version));
        }
        assertThat(served.find(product, answers.size())).isEmpty();
    }
}
