package io.shelfwire.query.subscriber;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.subscriber.DeliveryLog;
import io.shelfwire.core.subscriber.Monitored;
import io.shelfwire.core.subscriber.Subscriber;
import io.shelfwire.core.subscriber.Transport;
import io.shelfwire.query.path.Reader;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Pattern;
import org.jspecify.annotations.Nullable;

/** With no status, all but the revoked. */
public record ListSubscribers(
        @Pattern(regexp = "pending_verification|active|paused|revoked|all") @Nullable String status,

        @JsonUnwrapped Paging paging) {

    public <S extends Subscriber> Uni<Page<Monitored<S>>> read(Reader reader, Transport<S> transport) {
        Where where = status == null ? Where.of("status <> 'revoked'") : Where.of("? in (status, 'all')", status);
        return reader.page(transport.subscribers(), where, paging).chain(page -> new DeliveryLog(reader)
                .reports(page.map(Stored::id).items())
                .map(reports -> page.map(subscriber -> Monitored.of(subscriber, reports))));
    }
}
