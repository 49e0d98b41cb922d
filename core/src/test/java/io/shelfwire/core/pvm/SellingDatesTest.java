package io.shelfwire.core.pvm;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SellingDatesTest {

    @ParameterizedTest
    @CsvSource(textBlock = """
            # introduced, available to,      discontinued, sell through, sellable at noon on 10 June
            2026-06-10,  ,                     ,           ,           true
            2026-06-11,  ,                     ,           ,           false
            ,            2026-06-10T12:00:00Z, ,           ,           false
            ,            ,                     2026-06-11, ,           true
            ,            ,                     2026-06-10, ,           false
            ,            ,                     2026-06-01, 2026-06-10, true
            ,            ,                     2026-06-01, 2026-06-09, false
            """)
    void aProductSellsFromItsIntroductionToItsLastDay(
            LocalDate introduced,
            Instant availableTo,
            LocalDate discontinued,
            LocalDate sellThrough,
            boolean sellable) {
        SellingDates dates = new SellingDates(introduced, null, availableTo, discontinued, sellThrough, null, null);

        assertThat(dates.allowSale(Instant.parse("2026-06-10T12:00:00Z"))).isEqualTo(sellable);
    }
}
