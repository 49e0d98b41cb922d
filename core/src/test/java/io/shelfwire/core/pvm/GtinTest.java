package io.shelfwire.core.pvm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GtinTest {

    @Property(seed = "7")
    void exactlyOneCheckDigitFitsAndEveryPaddingIsTheSameNumber(@ForAll @LongRange(max = 99_999_999_999L) long body) {
        List<String> valid = IntStream.range(0, 10)
                .mapToObj(check -> "%011d%d".formatted(body, check))
                .filter(value -> !Gtin.readings(value, "value").isEmpty())
                .toList();

        assertThat(valid).hasSize(1);
        assertThat(Stream.of("", "0", "00")
                        .map(zeros ->
                                Gtin.parse(zeros + valid.get(0), "value").get(0).digits()))
                .containsOnly("00" + valid.get(0));
    }

    @Property(seed = "7")
    void anyOneWrongDigitIsNoticed(
            @ForAll @IntRange(max = 12) int place, @ForAll @IntRange(min = 1, max = 9) int error) {
        char[] digits = "4006381333931".toCharArray();
        digits[place] = (char) ('0' + (digits[place] - '0' + error) % 10);

        assertThat(Gtin.readings(new String(digits), "value")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"04252614, 042100005264", "01234531, 012300000451", "01234543, 012340000053", "01234565, 012345000065"})
    void upcEPutsItsZerosBackByItsSixthDigit(String upcE, String upcA) {
        assertThat(Gtin.parse(upcE, "value")).contains(Gtin.parse(upcA, "value").get(0));
    }
}
