package io.shelfwire.command.uas;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.secret.Vault;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Revised;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.uas.PaymentMethod;
import io.shelfwire.core.uas.User;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class PaymentRoutes {

    public record CreatePaymentMethod(
            @JsonUnwrapped UserAt user,
            @NotBlank @Size(max = 64) String processor,
            @NotBlank @Size(max = 64) String tokenType,
            @NotBlank @Size(max = 2048) String token,
            @Nullable String caption) {}

    public record NamePaymentMethod(
            @JsonUnwrapped UserAt user, UUID pmId, @Nullable String reason) {}

    public record SetPaymentStatus(
            @JsonUnwrapped UserAt user,
            UUID pmId,
            PaymentMethod.Status status,
            @NotBlank String reason) {}

    public record ChangedPaymentMethod(
            UUID pmId,
            PaymentMethod.Status status,
            @Nullable UUID defaultPm,
            Revision revision) implements Revised {
        static ChangedPaymentMethod of(Stored<User> user, UUID id, PaymentMethod.Status status) {
            UUID preferred = user.state().paymentMethods().stream()
                    .filter(PaymentMethod::preferred)
                    .map(PaymentMethod::pmId)
                    .findFirst()
                    .orElse(null);
            return new ChangedPaymentMethod(id, status, preferred, user.revision());
        }
    }

    public record VacatedToken(UUID pmId, boolean tokenVacated, Revision revision) implements Revised {}

    private final Commands commands;
    private final Vault vault;

    PaymentRoutes(Commands commands, Vault vault) {
        this.commands = commands;
        this.vault = vault;
    }

    @POST
    @Path("/operator/uas_pmcreate")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Give a user a pending payment method; its token is stored encrypted and never shown")
    public Uni<Envelope<ChangedPaymentMethod>> create(CreatePaymentMethod request) {
        UUID id = Ids.next();
        return commands.run(tx -> request.user()
                .change(tx, user -> PaymentRules.add(user, pending(id, request, tx.now())))
                .map(user -> ChangedPaymentMethod.of(user, id, PaymentMethod.Status.PENDING)));
    }

    @POST
    @Path("/operator/uas_pmsetstatus")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Activate, suspend or doom a payment method")
    public Uni<Envelope<ChangedPaymentMethod>> setStatus(SetPaymentStatus request) {
        return move(new NamePaymentMethod(request.user(), request.pmId(), request.reason()), request.status());
    }

    @POST
    @Path("/operator/uas_pmpromote")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Make a payment method active, and the default")
    public Uni<Envelope<ChangedPaymentMethod>> promote(NamePaymentMethod request) {
        return move(request, PaymentMethod.Status.ACTIVE);
    }

    @POST
    @Path("/operator/uas_pmdemote")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Suspend a payment method")
    public Uni<Envelope<ChangedPaymentMethod>> demote(NamePaymentMethod request) {
        return move(request, PaymentMethod.Status.SUSPENDED);
    }

    @POST
    @Path("/operator/uas_pmdoom")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Doom a payment method, and remove its token")
    public Uni<Envelope<ChangedPaymentMethod>> doom(NamePaymentMethod request) {
        return move(request, PaymentMethod.Status.DOOMED);
    }

    @POST
    @Path("/operator/uas_pmvacatetoken")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Make sure that a doomed payment method holds no token")
    public Uni<Envelope<VacatedToken>> vacate(NamePaymentMethod request) {
        return commands.run(tx -> request.user()
                .change(tx, user -> PaymentRules.vacate(user, request.pmId(), tx.now()))
                .map(user -> new VacatedToken(request.pmId(), true, user.revision())));
    }

    private Uni<Envelope<ChangedPaymentMethod>> move(NamePaymentMethod request, PaymentMethod.Status status) {
        return commands.run(tx -> request.user()
                .change(tx, user -> PaymentRules.moveTo(user, request.pmId(), status, request.reason(), tx.now()))
                .map(user -> ChangedPaymentMethod.of(user, request.pmId(), status)));
    }

    private PaymentMethod pending(UUID id, CreatePaymentMethod request, Instant now) {
        PaymentMethod.Status status = PaymentMethod.Status.PENDING;
        String fingerprint = vault.sign(
                "payment token " + Json.store(List.of(request.processor(), request.tokenType(), request.token())));
        return new PaymentMethod(
                id,
                request.processor(),
                request.tokenType(),
                request.caption(),
                status,
                Integer.MAX_VALUE,
                false,
                now,
                now,
                null,
                List.of(new PaymentMethod.Move(status, null, now)),
                vault.seal(request.token()),
                fingerprint);
    }
}
