package io.shelfwire.query.usm;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.access.Role;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ofm.Org;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.usm.ApiKey;
import io.shelfwire.core.usm.ServiceAccount;
import io.shelfwire.query.path.Queries;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class KeyQueries {

    private static final Where ACTIVE = Where.of("status = 'active'");

    public record ListServiceAccounts(
            @JsonUnwrapped StatusFilter filter,
            @JsonUnwrapped Paging paging) {}

    public record ListApiKeys(
            UUID serviceAccountGuid,
            @JsonUnwrapped StatusFilter filter,
            @JsonUnwrapped Paging paging) {}

    public record ValidateApiKey(@Nullable String reason) {}

    public record ServiceAccounts(
            List<Stored<ServiceAccount>> serviceAccounts,
            @JsonUnwrapped Page<Stored<ServiceAccount>> page) {}

    public record ApiKeys(
            List<Stored<ApiKey>> apiKeys, @JsonUnwrapped Page<Stored<ApiKey>> page) {}

    public record KeyHolder(
            UUID orgGuid,
            String orgcode,
            Org.Status orgStatus,
            UUID serviceAccountGuid,
            List<Role> roles,
            String apiKeyFingerprint) {}

    private final Queries queries;

    KeyQueries(Queries queries) {
        this.queries = queries;
    }

    @POST
    @Path("/usm/service_account/list")
    @Access(Permission.MANAGE_SERVICE_ACCOUNTS)
    @Operation(summary = "List the org's service accounts")
    public Uni<Envelope<ServiceAccounts>> accounts(ListServiceAccounts request) {
        return queries.current(
                reader -> reader.page(ServiceAccount.KIND, request.filter().choose(ACTIVE), request.paging())
                        .map(page -> new ServiceAccounts(page.items(), page)));
    }

    @POST
    @Path("/usm/api_key/list")
    @Access(Permission.MANAGE_SERVICE_ACCOUNTS)
    @Operation(summary = "List a service account's keys, without their secrets")
    public Uni<Envelope<ApiKeys>> keys(ListApiKeys request) {
        Where wanted = request.filter().choose(ACTIVE).and("service_account_guid = ?", request.serviceAccountGuid());
        return queries.current(
                reader -> reader.get(ServiceAccount.KIND, request.serviceAccountGuid(), "service_account_guid")
                        .chain(() -> reader.page(ApiKey.KIND, wanted, request.paging()))
                        .map(page -> new ApiKeys(page.items(), page)));
    }

    @POST
    @Path("/usm/api_key/validate")
    @Access(Permission.AUTHENTICATED)
    @Operation(summary = "Check the calling API key, and show its org and roles")
    public Uni<Envelope<KeyHolder>> validate(ValidateApiKey request) {
        return queries.current(reader -> reader.findInAnyOrg(
                        ServiceAccount.KIND, Where.id(reader.caller().requiredPrincipal()))
                .map(found -> found.orElseThrow(
                                () -> new Refusal(Problem.INVALID_API_KEY, "Send x-api-key, not a session."))
                        .state())
                .chain(account -> reader.findInAnyOrg(Org.KIND, Where.id(account.orgGuid()))
                        .map(found -> found.orElseThrow().state())
                        .map(org -> new KeyHolder(
                                org.id(),
                                org.orgcode(),
                                org.status(),
                                account.id(),
                                account.roles(),
                                requireNonNull(reader.caller().context().apiKeyFingerprint())))));
    }
}
