package io.shelfwire.core.pmc;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * A change to the counts of products, the same for each of these values. It is added on the channel and org-wide.
 *
 * @param online how many of the {@code total} are online
 */
public record Tally(UUID channelGuid, Map<Dimension, List<String>> values, int total, int online) {

    /** What one product adds to the counts. */
    public static Tally of(Product product) {
        Map<Dimension, List<String>> values = new EnumMap<>(Dimension.class);
        for (Dimension dimension : Dimension.values()) {
            values.put(dimension, dimension.valuesOf(product).distinct().toList());
        }
        values.values().removeIf(List::isEmpty);
        return new Tally(product.outlet().channelGuid(), values, 1, product.onlineRev() == null ? 0 : 1);
    }

    public Tally negated() {
        return new Tally(channelGuid, values, -total, -online);
    }
}
