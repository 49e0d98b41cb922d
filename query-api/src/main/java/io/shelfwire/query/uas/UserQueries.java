package io.shelfwire.query.uas;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.store.Revised;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.uas.EmailAddress;
import io.shelfwire.core.uas.PaymentMethod;
import io.shelfwire.core.uas.User;
import io.shelfwire.query.path.Queries;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class UserQueries {

    public record GetUser(UUID userId, @Nullable Boolean includePaymentHistory) {}

    public record ListEmails(UUID userId, @JsonUnwrapped Paging paging) {}

    public record ListPaymentMethods(
            UUID userId,
            @Nullable Boolean includeHistory,
            @JsonUnwrapped Paging paging) {}

    public record Snapshot(Stored<User> userSnapshot, Revision revision) implements Revised {}

    public record Emails(
            List<EmailAddress> emails, @JsonUnwrapped Page<EmailAddress> page) {}

    public record PaymentMethods(
            List<PaymentMethod> paymentMethods,
            @JsonUnwrapped Page<PaymentMethod> page) {}

    private final Queries queries;

    UserQueries(Queries queries) {
        this.queries = queries;
    }

    @POST
    @Path("/operator/uas_userget")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Get a user, with emails and payment methods")
    public Uni<Envelope<Snapshot>> get(GetUser request) {
        return queries.current(reader -> reader.get(User.KIND, request.userId(), "user_id")
                .map(user -> new Snapshot(User.snapshot(user, request.includePaymentHistory()), user.revision())));
    }

    @POST
    @Path("/operator/uas_usersnapshot")
    @Access(Permission.OPERATOR)
    @Operation(summary = "The same as uas_userget")
    public Uni<Envelope<Snapshot>> snapshot(GetUser request) {
        return get(request);
    }

    @POST
    @Path("/operator/uas_emaillist")
    @Access(Permission.OPERATOR)
    @Operation(summary = "List a user's email addresses")
    public Uni<Envelope<Emails>> emails(ListEmails request) {
        return queries.current(reader -> reader.get(User.KIND, request.userId(), "user_id")
                .map(user -> user.state().emails().stream()
                        .sorted(Comparator.comparing(EmailAddress::email))
                        .toList())
                .map(all -> reader.page(all, request.paging(), EmailAddress::email))
                .map(page -> new Emails(page.items(), page)));
    }

    @POST
    @Path("/operator/uas_pmlist")
    @Access(Permission.OPERATOR)
    @Operation(summary = "List a user's payment methods, in order of preference")
    public Uni<Envelope<PaymentMethods>> paymentMethods(ListPaymentMethods request) {
        return queries.current(reader -> reader.get(User.KIND, request.userId(), "user_id")
                .map(user ->
                        User.snapshot(user, request.includeHistory()).state().paymentMethods())
                .map(all -> reader.page(
                        all, request.paging(), method -> String.format(Locale.ROOT, "%04d", method.priority())))
                .map(page -> new PaymentMethods(page.items(), page)));
    }
}
