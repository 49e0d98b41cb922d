package io.shelfwire.command.ofm.org;

import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.ofm.SalesChannel;
import io.smallrye.mutiny.Uni;
import java.util.Currency;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a layer that makes orgs of its own needs of OFM. */
public interface Founding {
    /** Goes on inside a new, unverified org with a code that is drawn at random. With no owner, it is the operator's. */
    void found(Transaction tx, @Nullable UUID owner, String caption, Currency currency);

    /** Takes the command's org out of being unverified. */
    Uni<?> verify(Transaction tx);

    /** An active web channel, at a new facility. */
    SalesChannel openChannel(Transaction tx, String caption, String market, String language);

    Uni<?> doom(Transaction tx);
}
