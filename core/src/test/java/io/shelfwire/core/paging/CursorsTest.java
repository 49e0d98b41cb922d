package io.shelfwire.core.paging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.secret.Vault;
import io.shelfwire.core.store.Ids;
import java.util.List;
import java.util.UUID;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CursorsTest {

    private static final Vault VAULT = new Vault("a master key");
    private static final UUID ORG = Ids.next();

    @Property(seed = "1")
    void aCursorComesBackAsGivenOrAsJsonText(@ForAll long position, @ForAll boolean asObject, @ForAll boolean encoded)
            throws Exception {
        Cursors cursors = new Cursors(VAULT, ORG, "/route", asObject);
        String json = Json.show(cursors.after(position));

        Cursor returned = Json.PUBLIC.readValue(encoded ? Json.show(json) : json, Cursor.class);

        assertThat(cursors.position(returned, "next_token")).contains("" + position);
    }

    @Test
    void aCursorOfAnotherOrgOrRouteOrAnAlteredOneIsRefused() {
        Cursors cursors = new Cursors(VAULT, ORG, "/route", false);
        List<Cursor> foreign = List.of(
                new Cursors(VAULT, Ids.next(), "/route", false).after(7),
                new Cursors(VAULT, ORG, "/other", false).after(7),
                new Cursor("1" + cursors.after(7).token(), false));

        assertThat(foreign).allSatisfy(cursor -> assertThatThrownBy(() -> cursors.position(cursor, "next_token"))
                .isInstanceOf(Refusal.class));
    }
}
