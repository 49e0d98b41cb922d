package io.shelfwire.command.pvm.style;

import static org.assertj.core.api.Assertions.assertThat;

import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.store.Ids;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StyleRulesTest {

    @Test
    void beyondTheCapTheEarliestSuppliersMakeRoomButNeverThePrimary() {
        List<UUID> vendors = Stream.generate(Ids::next).limit(130).toList();
        UUID maker = Ids.next();

        Style.Sourcing kept =
                StyleRules.sourcing(new Style.Sourcing(vendors, vendors.get(1), List.of(maker, maker), maker));

        assertThat(kept.vendorIds())
                .hasSize(128)
                .contains(vendors.get(1))
                .doesNotContain(vendors.get(0), vendors.get(2));
        assertThat(kept.manufacturerIds()).containsExactly(maker);
    }
}
