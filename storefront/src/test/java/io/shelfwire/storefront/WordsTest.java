package io.shelfwire.storefront;

import static org.assertj.core.api.Assertions.assertThat;

import io.shelfwire.core.json.Json;
import io.shelfwire.core.sfm.Language;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WordsTest {
    @ParameterizedTest
    @EnumSource(Language.class)
    void everyLanguageSaysEverythingWithTheSameBlanks(Language language) {
        assertThat(blanks(language)).isEqualTo(blanks(Language.EN));
        assertThat(Words.in(language).all())
                .containsKeys(Stream.of(Denial.Code.values()).map(Json::word).toArray(String[]::new));
    }

    @Property(seed = "11")
    void anyHeaderGivesALanguageOrNone(@ForAll String noise) {
        assertThat(Words.best(Words.wanted("pt-BR," + noise))).isIn(Optional.of(Language.PT), Optional.empty());
    }

    private static Map<String, Set<String>> blanks(Language language) {
        java.util.regex.Pattern blank = java.util.regex.Pattern.compile("\\{\\d}");
        return Words.in(language).all().entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, text -> blank.matcher(text.getValue())
                        .results()
                        .map(found -> found.group())
                        .collect(Collectors.toSet())));
    }
}
