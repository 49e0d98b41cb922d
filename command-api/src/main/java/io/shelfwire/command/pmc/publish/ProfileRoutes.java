package io.shelfwire.command.pmc.publish;

import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.core.Settings;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.pmc.PublishProfile;
import io.shelfwire.core.pvm.Alias;
import io.shelfwire.core.pvm.Identifier;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class ProfileRoutes {

    public record SetProfile(
            String channelCode,
            @Nullable Boolean requiredSku,
            @Size(max = 16) @Nullable List<Identifier.Type> requiredIdentifierTypes,
            @Size(max = Alias.MAX_PER_RECORD) @Nullable List<String> requiredAliasTags,
            @Nullable Revision expectedRevision) {}

    private final Commands commands;
    private final Settings settings;

    ProfileRoutes(Commands commands, Settings settings) {
        this.commands = commands;
        this.settings = settings;
    }

    @POST
    @Path("/pmc/publish-profile/set")
    @Access(Permission.PUBLISH)
    @Operation(
            summary =
                    "Say what a variant must have to be published on the channels of a code; a field that is left out stays")
    public Uni<Envelope<PublishProfile.OfChannel>> set(SetProfile request) {
        String code = Code.canonical(request.channelCode());
        if (!settings.channelCodes().contains(code)) {
            throw Refusal.invalid("channel_code", "must be one of " + String.join(", ", settings.channelCodes()));
        }
        PublishProfile blank = new PublishProfile(
                PublishProfile.id(Call.current().caller().orgGuid(), code), code, false, List.of(), List.of());
        return commands.run(tx -> tx.lock(PublishProfile.KIND, Where.id(blank.id()))
                .map(found -> found.isEmpty()
                        ? tx.insert(PublishProfile.KIND, Decision.created(PublishRules.profile(blank, request)))
                        : tx.update(
                                found.get().expecting(request.expectedRevision()),
                                Decision.updated(
                                        PublishRules.profile(found.get().state(), request))))
                .map(profile -> new PublishProfile.OfChannel(code, profile)));
    }
}
