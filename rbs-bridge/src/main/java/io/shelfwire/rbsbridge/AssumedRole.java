package io.shelfwire.rbsbridge;

import io.shelfwire.core.rbs.Subscription;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.identity.spi.AwsCredentialsIdentity;
import software.amazon.awssdk.identity.spi.AwsSessionCredentialsIdentity;
import software.amazon.awssdk.identity.spi.IdentityProvider;
import software.amazon.awssdk.identity.spi.ResolveIdentityRequest;
import software.amazon.awssdk.services.sts.StsAsyncClient;
import software.amazon.awssdk.services.sts.model.AssumeRoleResponse;
import software.amazon.awssdk.services.sts.model.Credentials;

/** A tenant's role, assumed again shortly before it expires. The SDK's own provider blocks while it asks STS. */
final class AssumedRole implements IdentityProvider<AwsCredentialsIdentity> {

    private static final Duration RENEW_BEFORE = Duration.ofMinutes(5);

    private final StsAsyncClient sts;
    private final Subscription.Auth auth;
    private final Clock clock;
    private @Nullable CompletableFuture<Credentials> current;

    AssumedRole(StsAsyncClient sts, Subscription.Auth auth, Clock clock) {
        this.sts = sts;
        this.auth = auth;
        this.clock = clock;
    }

    @Override
    public Class<AwsCredentialsIdentity> identityType() {
        return AwsCredentialsIdentity.class;
    }

    @Override
    public synchronized CompletableFuture<AwsCredentialsIdentity> resolveIdentity(ResolveIdentityRequest request) {
        if (current == null || needsRenewal(current)) {
            current = sts.assumeRole(role -> role.roleArn(auth.roleArn())
                            .externalId(auth.externalId())
                            .roleSessionName("shelfwire"))
                    .thenApply(AssumeRoleResponse::credentials);
        }
        return current.thenApply(held ->
                AwsSessionCredentialsIdentity.create(held.accessKeyId(), held.secretAccessKey(), held.sessionToken()));
    }

    private boolean needsRenewal(CompletableFuture<Credentials> asked) {
        return asked.isCompletedExceptionally()
                || (asked.isDone()
                        && asked.join().expiration().minus(RENEW_BEFORE).isBefore(clock.instant()));
    }
}
