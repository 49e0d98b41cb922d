package io.shelfwire.command.pvm.terms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shelfwire.core.json.Json;
import io.shelfwire.core.pvm.Compliance;
import io.shelfwire.core.pvm.Terms;
import io.shelfwire.core.pvm.UomDims;
import org.junit.jupiter.api.Test;

class InheritanceTest {

    @Test
    void anExchangeRateDoesNotOutliveItsCurrency() {
        Terms style = Json.load("""
                {"template_econ": {"currency": "EUR", "fx": {"org_currency": "USD", "rate_to_org": 1.1}}}""", Terms.class);
        Terms inPounds = Json.load("{\"template_econ\": {\"currency\": \"GBP\"}}", Terms.class);

        assertThat(TermsRules.inherit(style, inPounds).templateEcon().fx()).isNull();
    }

    @Test
    void aHoldMergesByField() {
        Terms style = Json.load(
                "{\"compliance\": {\"recall\": {\"status\": \"active\", \"reason\": \"glass\"}}}", Terms.class);
        Terms cleared = Json.load("{\"compliance\": {\"recall\": {\"status\": \"cleared\"}}}", Terms.class);

        Compliance merged = TermsRules.inherit(style, cleared).compliance();

        assertThat(merged.recall().reason()).isEqualTo("glass");
        assertThat(merged.blocksSale()).isFalse();
    }

    @Test
    void aConversionFactorDoesNotOutliveItsUnits() {
        UomDims style =
                Json.load("{\"base_uom\": \"ea\", \"sell_uom\": \"pack\", \"conversion_factor\": 6}", UomDims.class);

        assertThat(UnitRules.resolve(style, Json.load("{\"base_uom\": \"ea\"}", UomDims.class), "units")
                        .conversionFactor())
                .isEqualTo("6");
        assertThatThrownBy(() -> UnitRules.resolve(
                        style, Json.load("{\"base_uom\": \"ea\", \"sell_uom\": \"case\"}", UomDims.class), "units"))
                .hasMessage("units.conversion_factor is required.");
    }
}
