package io.shelfwire.core.paging;

import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.secret.Vault;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Makes and checks the cursors of one route for one org. A cursor is a position and a signature over all three. */
public record Cursors(Vault vault, UUID orgGuid, String route, boolean asObjects) {

    public Cursor after(Object position) {
        return new Cursor(signed(position.toString()), asObjects);
    }

    /** The position in a cursor, or nothing for the first page. */
    public Optional<String> position(@Nullable Cursor cursor, String field) {
        if (cursor == null || cursor.token().isEmpty()) {
            return Optional.empty();
        }
        String position = cursor.token().substring(0, Math.max(0, cursor.token().lastIndexOf('.')));
        if (!Secrets.same(cursor.token(), signed(position))) {
            throw Refusal.invalid(field, "is not a cursor that this route returned for this org");
        }
        return Optional.of(position);
    }

    private String signed(String position) {
        return position + "." + vault.sign(orgGuid + " " + route + " " + position);
    }
}
