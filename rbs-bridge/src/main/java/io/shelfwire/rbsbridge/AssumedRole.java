package io.shelfwire.rbsbridge;

import io.shelfwire.core.rbs.Subscription;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.auth.credentials.AwsCredentials;
import software.amazon.awssdk.auth.credentials.AwsSessionCredentials;
import software.amazon.awssdk.services.sts.StsAsyncClient;
import software.amazon.awssdk.services.sts.model.AssumeRoleResponse;
import software.amazon.awssdk.services.sts.model.Credentials;

/** A tenant's role, assumed again shortly before it expires. The SDK's own provider blocks while it asks STS. */
final class AssumedRole implements SignIn {

    private static final Duration RENEW_BEFORE = Duration.ofMinutes(5);

    private final StsAsyncClient sts;
    private final SignIn platform;
    private final Subscription.Auth auth;
    private final Clock clock;
    private @Nullable CompletableFuture<Credentials> current;

    AssumedRole(StsAsyncClient sts, SignIn platform, Subscription.Auth auth, Clock clock) {
        this.sts = sts;
        this.platform = platform;
        this.auth = auth;
        this.clock = clock;
    }

    @Override
    public synchronized CompletableFuture<AwsCredentials> credentials() {
        if (current == null || needsRenewal(current)) {
            current = platform.signing()
                    .thenCompose(signing -> sts.assumeRole(role -> role.roleArn(auth.roleArn())
                            .externalId(auth.externalId())
                            .roleSessionName("shelfwire")
                            .overrideConfiguration(signing)))
                    .thenApply(AssumeRoleResponse::credentials);
        }
        return current.thenApply(
                held -> AwsSessionCredentials.create(held.accessKeyId(), held.secretAccessKey(), held.sessionToken()));
    }

    private boolean needsRenewal(CompletableFuture<Credentials> asked) {
        return asked.isCompletedExceptionally()
                || (asked.isDone()
                        && asked.join().expiration().minus(RENEW_BEFORE).isBefore(clock.instant()));
    }
}
