package io.shelfwire.command.pvm;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.pvm.Coded;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Pattern;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The caption and code of a new catalog record. A code that is not given is drawn from a pattern. */
public record Naming(
        @Nullable String code,

        @Pattern(regexp = "[A-Za-z?][A-Za-z0-9_?-]{0,9}") @Nullable String codePattern,

        @Min(1) @Max(64) @Nullable Integer codeMaxAttempts,
        @Nullable String caption) {

    private static final String DEFAULT_PATTERN = "??????????";
    private static final int DEFAULT_ATTEMPTS = 10;

    /** A code drawn from so many that it need not be looked for first. */
    public static String anyCode() {
        return Secrets.fill(DEFAULT_PATTERN);
    }

    /** The code for a new record of this kind. Whether a given one is free is left to the table's unique index. */
    public Uni<String> allocate(Transaction tx, Kind<? extends Coded> kind) {
        if (code != null) {
            return Uni.createFrom().item(Code.parse(code, "code"));
        }
        String pattern = Code.canonical(requireNonNullElse(codePattern, DEFAULT_PATTERN));
        String[] draws = Stream.generate(() -> Secrets.fill(pattern))
                .limit(requireNonNullElse(codeMaxAttempts, DEFAULT_ATTEMPTS))
                .toArray(String[]::new);
        // Two commands that draw from one narrow pattern would often pick the same free code, so they take turns.
        Uni<?> turn = codePattern == null ? Uni.createFrom().voidItem() : tx.takeTurn("codes of " + kind.table());
        return turn.chain(() -> tx.list(kind, Where.of("code = any(?)", (Object) draws), draws.length))
                .map(taken -> Arrays.stream(draws)
                        .filter(draw -> taken.stream()
                                .noneMatch(record -> record.state().code().equals(draw)))
                        .findFirst()
                        .orElseThrow(() ->
                                Refusal.about(Problem.CODE_GENERATION_EXHAUSTED, "code_pattern", "gave no free code")));
    }
}
