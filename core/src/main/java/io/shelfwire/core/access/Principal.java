package io.shelfwire.core.access;

import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.RequestContext;
import io.shelfwire.core.usm.ServiceAccount;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The holder of a valid credential.
 *
 * @param serviceAccount present for an API key, absent for a person
 */
record Principal(UUID id, RequestContext context, @Nullable ServiceAccount serviceAccount) {

    Caller withoutOrg() {
        return new Caller(context, id, null);
    }

    void requirePerson() {
        if (serviceAccount != null) {
            throw new Refusal(Problem.INVALID_SESSION, "This route needs a person's session, not an API key.");
        }
    }
}
