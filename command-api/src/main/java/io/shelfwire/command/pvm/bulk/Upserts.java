package io.shelfwire.command.pvm.bulk;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.ipm.bulk.Importer;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.pvm.Naming;
import io.shelfwire.command.pvm.StatusChange;
import io.shelfwire.command.pvm.VariantName;
import io.shelfwire.command.pvm.barcode.BarcodeRoutes;
import io.shelfwire.command.pvm.barcode.BarcodeRules;
import io.shelfwire.command.pvm.style.StyleRules;
import io.shelfwire.command.pvm.variant.Inheritance;
import io.shelfwire.command.pvm.variant.VariantRules;
import io.shelfwire.core.bulk.Cell;
import io.shelfwire.core.bulk.Note;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.pvm.Activatable;
import io.shelfwire.core.pvm.Barcode;
import io.shelfwire.core.pvm.Gtin;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.pvm.TemplateEcon;
import io.shelfwire.core.pvm.TemplateEconBuilder;
import io.shelfwire.core.pvm.Traits;
import io.shelfwire.core.pvm.TraitsBuilder;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.pvm.VariantBuilder;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.util.Currency;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Does for each catalog row what a client of the API would: it creates a record inactive and then activates it, and it
 * deactivates one to edit it. A row that says what is already so does nothing.
 */
final class Upserts implements Importer.Run<CatalogRow> {

    private static final Traits ORDINARY = TraitsBuilder.builder().build();

    private final Transaction tx;
    private final Held held;
    private final Importer.Notes notes;
    private final Names names;
    private final Filer filer;
    private final Chooser chooser;
    private final Currency orgCurrency;

    /** The styles that this batch has made. The rows' claims keep their variants apart, so the database need not be asked. */
    private final Set<UUID> fresh = new HashSet<>();

    Upserts(Transaction tx, Held held, Importer.Notes notes) {
        this.tx = tx;
        this.held = held;
        this.notes = notes;
        this.names = new Names(tx);
        this.filer = new Filer(tx, names);
        this.chooser = new Chooser(tx, names);
        this.orgCurrency = tx.caller().requiredOrg().orgCurrency();
    }

    @Override
    public Uni<Boolean> apply(CatalogRow line) {
        Variant known = held.variant(line).map(Stored::state).orElse(null);
        List<CatalogRow.Claim> claims = line.claims(known);
        claims.forEach(this::requireOpen);
        if (known == null) {
            Refusal.required(line.sku(), "sku");
        }
        // An export has no name for a variant that has none.
        if (known == null
                || !Cell.clean(requireNonNullElse(known.caption(), "")).isEmpty()) {
            Refusal.required(line.name(), "name");
        }
        Optional<Gtin> barcode = newBarcode(line, known);
        int decisions = tx.decisions();
        return (known == null ? create(line) : update(line, known))
                .call(variant -> barcode.map(number -> addBarcode(variant.state(), line, number, known == null))
                        .orElseGet(Uni.createFrom()::voidItem))
                .call(variant ->
                        line.activate() ? activate(variant) : Uni.createFrom().voidItem())
                .invoke(() -> claims.stream()
                        .filter(claim -> notes.get(claim.key()).isEmpty())
                        .forEach(claim ->
                                notes.put(claim.key(), new Note(line.row().number(), claim.value()))))
                .map(variant -> tx.decisions() > decisions);
    }

    private void requireOpen(CatalogRow.Claim claim) {
        notes.get(claim.key())
                .filter(first -> !claim.shared() || !first.value().equals(claim.value()))
                .ifPresent(first -> {
                    throw Refusal.about(
                            Problem.DUPLICATE, claim.column(), claim.conflict().apply(first.row()));
                });
    }

    private Uni<Stored<Variant>> create(CatalogRow line) {
        if (held.isIdentifier(requireNonNull(line.sku()))) {
            throw Refusal.about(Problem.DUPLICATE, "sku", "is already in use, as an identifier of another variant");
        }
        Variant blank = VariantBuilder.builder()
                .variantId(Ids.next())
                .code(Naming.anyCode())
                .caption(line.name())
                .sku(line.sku())
                .status(Lifecycle.INACTIVE)
                .traits(ORDINARY)
                .build();
        return styleFor(line).chain(style -> chooser.build(blank, style, line)
                .map(variant -> priced(inherit(variant, style), style, line))
                .call(variant -> fresh.contains(style.id()) ? Uni.createFrom().voidItem() : requireRoom(variant))
                .map(variant -> tx.insert(Variant.KIND, Decision.created(variant)))
                .invoke(held::keepVariant));
    }

    private Uni<Stored<Variant>> update(CatalogRow line, Variant known) {
        if (known.status() == Lifecycle.DOOMED) {
            throw Refusal.about(Problem.FINAL_STATE, "sku", "belongs to a variant that is doomed");
        }
        return held.style(known.styleId())
                .invoke(style -> {
                    if (line.style() != null && !style.state().isCalled(line.style())) {
                        throw Refusal.about(
                                Problem.INVALID_STATE,
                                "style",
                                "is not " + style.state().code()
                                        + ", the style that has this SKU, and a variant cannot change styles");
                    }
                })
                .call(() -> chooser.requireSame(known, line))
                .chain(style -> refile(style, line))
                .map(style -> {
                    Stored<Variant> record = held.variant(line).orElseThrow();
                    boolean renamed = line.name() != null
                            && !line.name().equals(Cell.clean(requireNonNullElse(known.caption(), "")));
                    return edit(
                            record,
                            priced(renamed ? record.state().withCaption(line.name()) : record.state(), style, line));
                })
                .invoke(held::keepVariant);
    }

    /** A row that names no style has one of its own. */
    private Uni<Style> styleFor(CatalogRow line) {
        // The price is read first, so that a row with a bad one leaves no style for the next row to find.
        Names.Maker<Style> maker = code -> Uni.createFrom()
                .item(() -> Optional.ofNullable(line.row().price(orgCurrency)))
                .chain(() -> filer.draft(line, code))
                .chain(draft -> chooser.matrixFor(line)
                        .map(matrix -> tx.insert(
                                Style.KIND, Decision.created(StyleRules.on(matrix.orElse(null), draft, orgCurrency)))))
                .invoke(held::keepStyle)
                .invoke(style -> fresh.add(style.id()))
                .map(Stored::state);
        return line.style() == null
                ? maker.make(Naming.anyCode())
                : names.named(Style.KIND, line.style(), Where.ANY, "style", maker)
                        .chain(style -> held.style(style.id()))
                        .chain(style -> refile(style, line));
    }

    private Uni<Style> refile(Stored<Style> record, CatalogRow line) {
        return filer.refile(record.state(), line).chain(style -> {
            if (style.equals(record.state())) {
                return Uni.createFrom().item(style);
            }
            Stored<Style> edited = edit(record, style);
            held.keepStyle(edited);
            return tx.flush()
                    .chain(() -> Inheritance.handDown(tx, edited.state()))
                    .chain(() -> held.refresh(style.id()))
                    .replaceWith(edited.state());
        });
    }

    private Uni<?> requireRoom(Variant variant) {
        Where siblings = Where.LIVING.and("style_id = ?", variant.styleId());
        return tx.flush()
                .chain(() -> tx.requireFewer(Variant.KIND, siblings, Style.MAX_VARIANTS, "variants of a style"))
                .chain(() -> tx.find(Variant.KIND, siblings.and("selection_key = ?", variant.selectionKey())))
                .invoke(found -> found.map(Stored::state).ifPresent(twin -> {
                    throw Refusal.about(
                            Problem.DUPLICATE,
                            "style",
                            "already has the variant " + requireNonNullElse(twin.sku(), twin.code())
                                    + ", and no option tells the two apart");
                }));
    }

    /** The price is in the currency that the variant's prices already have, or else in the org's. */
    private Variant priced(Variant variant, Style style, CatalogRow line) {
        TemplateEcon has = requireNonNullElse(
                variant.terms().templateEcon(), TemplateEconBuilder.builder().build());
        Currency currency = requireNonNullElse(has.currency(), orgCurrency);
        Long price = line.row().price(currency);
        if (price == null || price.equals(has.templateExpectedRetailMinor())) {
            return variant;
        }
        return VariantRules.priced(variant, style, price, currency, orgCurrency);
    }

    private Variant inherit(Variant variant, Style style) {
        return VariantRules.inherit(variant, style, orgCurrency);
    }

    /** The row's barcode, unless the variant has it already. Using a number again is for the API, which asks for a reason. */
    private Optional<Gtin> newBarcode(CatalogRow line, @Nullable Variant known) {
        List<Gtin> readings = line.gtins();
        boolean has = known != null
                && readings.stream()
                        .flatMap(number -> held.barcode(number).stream())
                        .anyMatch(barcode ->
                                barcode.variantId().equals(known.id()) && barcode.status() == Lifecycle.ACTIVE);
        Optional<Gtin> number = readings.stream().filter(any -> !has).findFirst();
        number.flatMap(held::barcode).ifPresent(prior -> {
            throw Refusal.about(
                    Problem.DUPLICATE,
                    "barcode",
                    (prior.status() == Lifecycle.ACTIVE ? "is" : "was") + " already in use, by the variant "
                            + prior.variantCode());
        });
        return number;
    }

    /** A new variant's barcode is its primary one. */
    private Uni<Void> addBarcode(Variant variant, CatalogRow line, Gtin number, boolean first) {
        Where own = Where.LIVING.and("variant_id = ?", variant.id());
        BarcodeRoutes.AddBarcode request = new BarcodeRoutes.AddBarcode(
                new VariantName(variant.styleId(), variant.id()),
                requireNonNull(line.barcode()),
                null,
                null,
                null,
                null,
                null);
        return (first
                        ? Uni.createFrom().voidItem()
                        : tx.requireFewer(Barcode.KIND, own, Barcode.MAX_PER_VARIANT, "barcodes of a variant"))
                .map(room -> tx.insert(Barcode.KIND, BarcodeRules.add(request, number, variant)))
                .invoke(added -> {
                    if (first) {
                        tx.update(added, BarcodeRules.makePrimary(added.state()));
                    }
                })
                .replaceWithVoid();
    }

    private Uni<?> activate(Stored<Variant> variant) {
        return held.style(variant.state().styleId()).invoke(style -> {
            held.keepStyle(activated(style));
            held.keepVariant(activated(variant));
        });
    }

    private <T extends Activatable<T>> Stored<T> activated(Stored<T> record) {
        return record.state().status() == Lifecycle.ACTIVE ? record : StatusChange.ACTIVATE.applyTo(tx, record);
    }

    /** An active record is active again by the time that anyone can see it. */
    private <T extends Activatable<T>> Stored<T> edit(Stored<T> record, T wanted) {
        if (wanted.equals(record.state())) {
            return record;
        }
        boolean active = record.state().status() == Lifecycle.ACTIVE;
        Stored<T> edited = tx.update(
                active ? StatusChange.DEACTIVATE.applyTo(tx, record) : record,
                Decision.updated(wanted.movedTo(Lifecycle.INACTIVE)));
        return active ? activated(edited) : edited;
    }
}
