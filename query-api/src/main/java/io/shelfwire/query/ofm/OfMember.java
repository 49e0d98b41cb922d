package io.shelfwire.query.ofm;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Caller;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.ofm.Member;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.query.path.Reader;
import io.smallrye.mutiny.Uni;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A list that is the caller's own, unless an owner names another member. */
public record OfMember(
        @Nullable UUID userGuid, @JsonUnwrapped Paging paging) {

    Uni<UUID> user(Reader reader) {
        Caller caller = reader.caller();
        if (userGuid == null || userGuid.equals(caller.principal())) {
            return Uni.createFrom().item(caller.requiredPrincipal());
        }
        Permission.OWNER.require(caller.context().roles());
        return reader.get(Member.KIND, Member.id(caller.orgGuid(), userGuid), "user_guid")
                .replaceWith(userGuid);
    }
}
