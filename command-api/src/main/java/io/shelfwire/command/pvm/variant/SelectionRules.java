package io.shelfwire.command.pvm.variant;

import static java.util.Objects.requireNonNull;

import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.pvm.Coded;
import io.shelfwire.core.pvm.Ogm;
import io.shelfwire.core.pvm.Option;
import io.shelfwire.core.pvm.OptionGroup;
import io.shelfwire.core.pvm.Source;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Lifecycle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Which options a variant may have, and the signature that they make. */
public final class SelectionRules {

    private SelectionRules() {}

    /** Fills in each selection's codes and ids, and its size if only the option has one. */
    public static List<Variant.Selection> resolve(
            List<Variant.Selection> given, List<Option> options, Map<UUID, OptionGroup> groups, Style style) {
        List<Variant.Selection> resolved = new ArrayList<>();
        for (Variant.Selection selection : given) {
            String path = "selections[" + resolved.size() + "].";
            Option option = optionOf(selection, options, path);
            OptionGroup group = requireNonNull(groups.get(option.optionGroupId()));
            if (!agrees(selection.groupCode(), selection.groupId(), group)) {
                throw Refusal.invalid(
                        path + (selection.groupCode() != null ? "group_code" : "group_id"),
                        "is not the group of " + option.code());
            }
            if (resolved.stream().anyMatch(earlier -> group.id().equals(earlier.groupId()))) {
                throw Refusal.invalid(path + "group_code", "is chosen from twice");
            }
            if (option.status() == Lifecycle.DOOMED || group.status() == Lifecycle.DOOMED) {
                throw Refusal.about(Problem.INVALID_STATE, path + "option_code", "is doomed, or its group is");
            }
            requireInScope(group, style, path + "group_code");
            resolved.add(new Variant.Selection(
                    group.code(),
                    group.id(),
                    option.code(),
                    option.id(),
                    selection.size() != null ? selection.size() : option.size()));
        }
        return resolved;
    }

    /** The variant as built on this revision of a matrix, or on none. Selections that do not fit it are that problem. */
    public static Variant build(
            Variant variant, List<Variant.Selection> selections, @Nullable Ogm matrix, Problem misfit) {
        if (matrix == null && !selections.isEmpty()) {
            throw Refusal.about(misfit, "selections", "must be empty, since the style has no option matrix");
        }
        List<String> chosen = selections.stream()
                .map(selection -> requireNonNull(selection.groupCode()))
                .sorted()
                .toList();
        List<String> order = matrix == null || matrix.groups().isEmpty()
                ? chosen
                : matrix.groups().stream().map(Ogm.Group::groupCode).toList();
        if (!order.stream().sorted().toList().equals(chosen)) {
            throw Refusal.about(
                    misfit, "selections", "must have exactly one option of each of " + String.join(", ", order));
        }
        List<Variant.Selection> ordered = inOrder(selections, order);
        return variant.withSelections(ordered)
                .withSignature(signature(ordered))
                .withSelectionKey(signature(inOrder(selections, chosen)))
                .withMatrixRev(matrix == null ? null : matrix.ogmRev())
                .withMatrixRevId(matrix == null ? null : matrix.id());
    }

    private static Option optionOf(Variant.Selection selection, List<Option> options, String path) {
        if (selection.optionId() == null) {
            Refusal.required(selection.optionCode(), path + "option_code");
        }
        return options.stream()
                .filter(option -> agrees(selection.optionCode(), selection.optionId(), option))
                .findFirst()
                .orElseThrow(
                        () -> Refusal.notFound(path + (selection.optionCode() != null ? "option_code" : "option_id")));
    }

    private static boolean agrees(@Nullable String code, @Nullable UUID id, Coded record) {
        return (code == null || Code.canonical(code).equals(record.code())) && (id == null || id.equals(record.id()));
    }

    private static void requireInScope(OptionGroup group, Style style, String field) {
        for (Source.Type type : Source.Type.values()) {
            List<UUID> allowed = group.supplierScope() == null
                    ? List.of()
                    : group.supplierScope().of(type);
            if (!allowed.isEmpty()
                    && Collections.disjoint(allowed, style.sourcing().of(type))) {
                throw Refusal.about(
                        Problem.INVALID_STATE,
                        field,
                        "is kept for a " + Json.word(type) + " that the style does not have");
            }
        }
    }

    private static List<Variant.Selection> inOrder(List<Variant.Selection> selections, List<String> groupCodes) {
        return selections.stream()
                .sorted(Comparator.comparing(selection -> groupCodes.indexOf(selection.groupCode())))
                .toList();
    }

    private static String signature(List<Variant.Selection> selections) {
        return selections.stream()
                .map(selection -> selection.groupCode() + "=" + selection.optionCode())
                .collect(Collectors.joining("|"));
    }
}
