package io.shelfwire.command.pvm.bulk;

import static java.util.Objects.requireNonNull;

import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.pvm.ogm.OgmRules;
import io.shelfwire.command.pvm.option.OptionRules;
import io.shelfwire.command.pvm.variant.SelectionRules;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.pvm.Defaults;
import io.shelfwire.core.pvm.Ogm;
import io.shelfwire.core.pvm.Option;
import io.shelfwire.core.pvm.OptionGroup;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.pvm.SupplierNames;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Each;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gives a variant the options that a row names, and creates the groups, options and matrix that are missing. */
record Chooser(Transaction tx, Names names) {

    private static final SupplierNames UNNAMED = new SupplierNames(null, null, null, null);

    /** The matrix that a new style has for the row's option columns, which all such styles share; none if they are blank. */
    Uni<Optional<Ogm>> matrixFor(CatalogRow line) {
        if (line.options().isEmpty()) {
            return Uni.createFrom().item(Optional.empty());
        }
        return Each.inTurn(line.options().keySet(), this::group)
                .chain(groups -> {
                    List<Ogm.Group> ordered = OgmRules.ordered(groups.stream()
                            .map(group -> new Ogm.Group(group.code(), null))
                            .toList());
                    String name =
                            "Imported " + groups.stream().map(OptionGroup::code).collect(Collectors.joining(" by "));
                    return names.named(
                            Ogm.KIND,
                            name,
                            Where.of("ogm_rev = 1"),
                            "style",
                            code -> names.active(Ogm.KIND, OgmRules.first(code, name, ordered, Defaults.NONE)));
                })
                .chain(matrix -> matrix(matrix.id()));
    }

    Uni<Optional<Ogm>> matrix(@Nullable UUID revisionId) {
        return revisionId == null
                ? Uni.createFrom().item(Optional.empty())
                : names.once(List.of("matrix", revisionId), () -> tx.shareLiving(Ogm.KIND, revisionId, "style")
                        .map(Optional::of));
    }

    /** A new variant with the row's options, built on its style's matrix. */
    Uni<Variant> build(Variant variant, Style style, CatalogRow line) {
        Map<UUID, OptionGroup> groups = new HashMap<>();
        return Each.inTurn(line.options().entrySet(), cell -> group(cell.getKey())
                        .invoke(group -> groups.put(group.id(), group))
                        .chain(group -> option(group, cell.getValue(), cell.getKey())))
                .chain(options -> matrix(style.ogmRevId()).map(matrix -> {
                    List<Variant.Selection> chosen = options.stream()
                            .map(option -> new Variant.Selection(null, null, null, option.id(), null))
                            .toList();
                    try {
                        return SelectionRules.build(
                                variant,
                                SelectionRules.resolve(chosen, options, groups, style),
                                matrix.orElse(null),
                                Problem.VALIDATION_ERROR);
                    } catch (Refusal refusal) {
                        throw Refusal.invalid(
                                "style",
                                "does not take these options: "
                                        + requireNonNull(refusal.getMessage()).replaceFirst("\\.$", ""));
                    }
                }));
    }

    /** A variant is what its options make it, so a row cannot change them. */
    Uni<?> requireSame(Variant variant, CatalogRow line) {
        return Each.inTurn(line.options().entrySet(), cell -> Each.inTurn(
                        variant.selections(), chosen -> names.byId(OptionGroup.KIND, requireNonNull(chosen.groupId()))
                                .chain(group -> names.byId(Option.KIND, requireNonNull(chosen.optionId()))
                                        .map(option -> group.isCalled(CatalogRow.groupOf(cell.getKey()))
                                                && option.isCalled(cell.getValue()))))
                .invoke(matches -> {
                    if (!matches.contains(true)) {
                        throw Refusal.about(
                                Problem.INVALID_STATE,
                                cell.getKey(),
                                "is not an option of the variant that has this SKU, and a variant's options cannot change");
                    }
                }));
    }

    private Uni<OptionGroup> group(String column) {
        String name = CatalogRow.groupOf(column);
        return names.named(
                OptionGroup.KIND,
                name,
                Where.ANY,
                column,
                code -> names.active(
                        OptionGroup.KIND,
                        Decision.created(OptionRules.named(
                                new OptionGroup(Ids.next(), code, null, UNNAMED, null, null, Lifecycle.INACTIVE),
                                name,
                                UNNAMED))));
    }

    private Uni<Option> option(OptionGroup group, String name, String column) {
        return names.named(
                Option.KIND,
                name,
                Where.of("option_group_id = ?", group.id()),
                column,
                code -> names.active(
                        Option.KIND,
                        Decision.created(OptionRules.named(
                                new Option(
                                        Ids.next(),
                                        group.id(),
                                        group.code(),
                                        code,
                                        null,
                                        UNNAMED,
                                        null,
                                        null,
                                        Lifecycle.INACTIVE),
                                name,
                                UNNAMED))));
    }
}
