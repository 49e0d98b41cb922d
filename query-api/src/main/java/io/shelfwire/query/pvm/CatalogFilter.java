package io.shelfwire.query.pvm;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Where;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** What most of the catalog's lists are narrowed by. Each word of the text must be in the record's code, caption or SKU. */
public record CatalogFilter(
        @RestQuery("status") @Nullable Shown status,
        @RestQuery("text") @Nullable String text,
        @RestQuery("include_doomed") @Nullable Boolean includeDoomed) {

    private static final int MAX_TEXT = 96;

    public enum Shown {
        ACTIVE,
        INACTIVE,
        DOOMED,
        ALL;

        /** With no status, a list holds what is not doomed. */
        static Where orLiving(@Nullable Shown status) {
            return status == null ? Where.LIVING : Where.status(status == ALL ? null : status);
        }
    }

    Where activeByDefault() {
        return Shown.orLiving(requireNonNullElse(shown(), Shown.ACTIVE)).and(words(text));
    }

    Where livingByDefault() {
        return Shown.orLiving(shown()).and(words(text));
    }

    private @Nullable Shown shown() {
        return status == null && Boolean.TRUE.equals(includeDoomed) ? Shown.ALL : status;
    }

    static Where words(@Nullable String text) {
        if (text != null && text.length() > MAX_TEXT) {
            throw Refusal.invalid("text", "must hold at most " + MAX_TEXT + " characters");
        }
        return holding(requireNonNullElse(text, ""));
    }

    static Where holding(String given) {
        return Pattern.compile("\\s+")
                .splitAsStream(given)
                .filter(word -> !word.isEmpty())
                .map(word -> Where.of("words like lower(?)", "%" + Where.literally(word) + "%"))
                .reduce(Where.ANY, Where::and);
    }

    /** Narrows a list to the children of a parent that is named by its id or its code, if it is named. */
    static Where under(Kind<?> parent, @Nullable UUID id, @Nullable String code) {
        String byCode = parent.idField() + " in (select p.id from " + parent.table()
                + " p where p.org_guid = ? and p.code = ?)";
        return Where.ANY
                .andIfGiven(parent.idField() + " = ?", id)
                .and(
                        code == null
                                ? Where.ANY
                                : Where.of(byCode, Call.current().caller().orgGuid(), Code.canonical(code)));
    }
}
