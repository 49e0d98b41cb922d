package io.shelfwire.command.ics.hold;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ics.Goods;
import io.shelfwire.core.ics.Hold;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.json.Json;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** How a hold is made and used up. */
public final class HoldRules {

    /** What can be done with a part of a hold. */
    public enum Use {
        PICK,
        PACK,
        TAKE
    }

    /** A hold after some lines have been drawn on it, and those lines as the hold has them: a kit with the parts that were set aside. */
    public record Drawn(Hold hold, List<Goods> goods) {}

    private HoldRules() {}

    /** Lines of one variant become one. What is promoted keeps how much of it was picked and packed. */
    static Decision<Hold> create(
            UUID id,
            UUID facility,
            Hold.Type type,
            List<Goods> goods,
            @Nullable Instant expiresAt,
            @Nullable Hold from) {
        List<Hold.Line> lines = Goods.merged(goods).stream()
                .map(one -> {
                    Optional<Hold.Line> source = from == null ? Optional.empty() : lineOf(from, one.variantId());
                    return new Hold.Line(
                            one,
                            one.amount(),
                            source.map(line -> line.pickedQty().min(one.amount()))
                                    .orElse(BigDecimal.ZERO),
                            source.map(line -> line.packedQty().min(one.amount()))
                                    .orElse(BigDecimal.ZERO));
                })
                .toList();
        return Decision.created(
                new Hold(id, facility, type, Hold.Status.ACTIVE, lines, expiresAt, from == null ? null : from.id()));
    }

    public static void requireUsable(Hold hold, Instant now, String field) {
        Hold.Status.MACHINE.requireOpen(hold.status(), field);
        if (hold.hasExpired(now)) {
            throw Refusal.about(Problem.INVALID_STATE, field, "names a hold that has expired");
        }
    }

    static void requirePromotable(Hold hold, Hold.Type to, String field) {
        if (hold.holdType().compareTo(to) >= 0) {
            throw Refusal.about(Problem.INVALID_STATE, field, "names a hold that is no looser than a " + Json.word(to));
        }
    }

    /** The lines are at this path. */
    public static Drawn draw(Hold before, List<Goods> wanted, Use use, String path) {
        Hold hold = before;
        List<Goods> drawn = new ArrayList<>();
        for (Goods goods : wanted) {
            Optional<Hold.Line> found = lineOf(hold, goods.variantId());
            BigDecimal left = found.map(line -> left(line, use)).orElse(BigDecimal.ZERO);
            if (goods.amount().compareTo(left) > 0) {
                throw Refusal.about(
                                Problem.INSUFFICIENT_STOCK,
                                path + "[" + drawn.size() + "]",
                                "asks for more than the hold has left")
                        .with("variant_id", goods.variantId())
                        .with("requested", goods.amount())
                        .with("available", Quantity.plain(left));
            }
            Hold.Line line = found.orElseThrow();
            drawn.add(line.goods().of(goods.amount()));
            hold = hold.withLines(hold.lines().stream()
                    .map(one -> one.equals(line) ? used(line, goods.amount(), use) : one)
                    .toList());
        }
        return new Drawn(hold, drawn);
    }

    /** The hold in this status if nothing remains of it. */
    public static Hold endIfEmpty(Hold hold, Hold.Status end) {
        return remaining(hold).isEmpty() ? hold.withStatus(Hold.Status.MACHINE.move(hold.status(), end)) : hold;
    }

    static List<Goods> remaining(Hold hold) {
        return hold.lines().stream()
                .filter(line -> line.remainingQty().signum() > 0)
                .map(line -> line.goods().of(line.remainingQty()))
                .toList();
    }

    private static Optional<Hold.Line> lineOf(Hold hold, UUID variantId) {
        return hold.lines().stream()
                .filter(line -> line.goods().variantId().equals(variantId))
                .findFirst();
    }

    private static BigDecimal left(Hold.Line line, Use use) {
        return switch (use) {
            case PICK -> line.remainingQty().subtract(line.pickedQty());
            case PACK -> line.remainingQty().subtract(line.packedQty());
            case TAKE -> line.remainingQty();
        };
    }

    /** What is taken is what was picked and packed, as far as that goes. */
    private static Hold.Line used(Hold.Line line, BigDecimal amount, Use use) {
        UnaryOperator<BigDecimal> less =
                had -> Quantity.plain(had.subtract(amount).max(BigDecimal.ZERO));
        return switch (use) {
            case PICK -> line.withPickedQty(Quantity.plain(line.pickedQty().add(amount)));
            case PACK -> line.withPackedQty(Quantity.plain(line.packedQty().add(amount)));
            case TAKE ->
                new Hold.Line(
                        line.goods(),
                        less.apply(line.remainingQty()),
                        less.apply(line.pickedQty()),
                        less.apply(line.packedQty()));
        };
    }
}
