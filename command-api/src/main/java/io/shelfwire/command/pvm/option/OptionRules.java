package io.shelfwire.command.pvm.option;

import io.shelfwire.core.pvm.Option;
import io.shelfwire.core.pvm.OptionGroup;
import io.shelfwire.core.pvm.SupplierNames;
import java.text.Normalizer;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How options and their groups are named. */
public final class OptionRules {

    private OptionRules() {}

    public static OptionGroup named(OptionGroup group, @Nullable String caption, SupplierNames names) {
        return group.withCaption(caption).withSupplierNames(names).withNormalizedCaption(normalised(caption, names));
    }

    public static Option named(Option option, @Nullable String caption, SupplierNames names) {
        return option.withCaption(caption).withSupplierNames(names).withNormalizedCaption(normalised(caption, names));
    }

    static @Nullable String normalised(@Nullable String caption, SupplierNames names) {
        return Stream.of(caption, names.vendorCaption(), names.manufacturerCaption())
                .filter(text -> text != null && !text.isBlank())
                .findFirst()
                .map(text -> Normalizer.normalize(text, Normalizer.Form.NFD).replaceAll("\\p{M}", ""))
                .map(text -> text.strip().replaceAll("\\s+", " ").toLowerCase(Locale.ROOT))
                .orElse(null);
    }
}
