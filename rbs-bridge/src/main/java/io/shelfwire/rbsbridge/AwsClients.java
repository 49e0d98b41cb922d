package io.shelfwire.rbsbridge;

import static java.util.Objects.requireNonNull;

import io.shelfwire.core.rbs.Subscription;
import io.shelfwire.core.secret.Vault;
import io.shelfwire.delivery.DeliverySettings;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.awscore.client.builder.AwsClientBuilder;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.client.config.ClientAsyncConfiguration;
import software.amazon.awssdk.core.client.config.SdkAdvancedAsyncClientOption;
import software.amazon.awssdk.http.nio.netty.NettyNioAsyncHttpClient;
import software.amazon.awssdk.identity.spi.AwsCredentialsIdentity;
import software.amazon.awssdk.identity.spi.IdentityProvider;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.sqs.SqsAsyncClient;
import software.amazon.awssdk.services.sts.StsAsyncClient;

/** Builds each subscription's own SDK client, signed in as the subscription says. */
@Singleton
final class AwsClients {

    /** A subscription's client, and how to close it with whatever it signs in through. */
    record Connection(SqsAsyncClient sqs, Runnable closer) {}

    private static final ClientAsyncConfiguration INLINE = ClientAsyncConfiguration.builder()
            .advancedOption(SdkAdvancedAsyncClientOption.FUTURE_COMPLETION_EXECUTOR, Runnable::run)
            .build();

    private final AwsSettings settings;
    private final DeliverySettings delivery;
    private final Vault vault;
    private final Clock clock;

    /** Building or closing a client reads files and takes a while, which must not happen on an event loop. */
    private final Executor builder = daemon("aws clients");

    /** Left to itself, every client starts threads of its own for this. */
    private final ScheduledExecutorService timeouts = daemon("aws time-outs");

    private final DefaultChainOffLoop defaultChain = new DefaultChainOffLoop();

    AwsClients(AwsSettings settings, DeliverySettings delivery, Vault vault, Clock clock) {
        this.settings = settings;
        this.delivery = delivery;
        this.vault = vault;
        this.clock = clock;
    }

    CompletableFuture<Connection> connect(Subscription subscription) {
        return CompletableFuture.supplyAsync(() -> build(subscription), builder);
    }

    private Connection build(Subscription subscription) {
        Subscription.Auth auth = subscription.auth();
        Region region = Region.of(subscription.queueRegion());
        if (auth.mode() == Subscription.Auth.Mode.ACCESS_KEY) {
            SqsAsyncClient sqs = sqs(
                    region,
                    fixed(
                            vault.open(requireNonNull(auth.sealedAccessKeyId())),
                            vault.open(requireNonNull(auth.sealedSecretAccessKey()))));
            return new Connection(sqs, () -> builder.execute(sqs::close));
        }
        StsAsyncClient sts = configured(StsAsyncClient.builder(), region, settings.stsEndpoint(), platformCredentials())
                .httpClientBuilder(http())
                .asyncConfiguration(INLINE)
                .build();
        SqsAsyncClient sqs = sqs(region, new AssumedRole(sts, auth, clock));
        return new Connection(
                sqs, () -> List.<Runnable>of(sqs::close, sts::close).forEach(builder::execute));
    }

    private SqsAsyncClient sqs(Region region, IdentityProvider<? extends AwsCredentialsIdentity> credentials) {
        return configured(SqsAsyncClient.builder(), region, settings.sqsEndpoint(), credentials)
                .httpClientBuilder(http())
                .asyncConfiguration(INLINE)
                .build();
    }

    /** The SDK's own retries are off: the delivery engine's are durable, and keep the order. */
    private <B extends AwsClientBuilder<B, ?>> B configured(
            B client,
            Region region,
            Optional<URI> endpoint,
            IdentityProvider<? extends AwsCredentialsIdentity> credentials) {
        endpoint.ifPresent(client::endpointOverride);
        return client.region(region)
                .credentialsProvider(credentials)
                .overrideConfiguration(override -> override.apiCallTimeout(delivery.timeout())
                        .scheduledExecutorService(timeouts)
                        .retryStrategy(AwsRetryStrategy.doNotRetry()));
    }

    private NettyNioAsyncHttpClient.Builder http() {
        return NettyNioAsyncHttpClient.builder().maxConcurrency(delivery.concurrency());
    }

    private IdentityProvider<AwsCredentialsIdentity> platformCredentials() {
        return settings.accessKeyId()
                .flatMap(id -> settings.secretAccessKey()
                        .<IdentityProvider<AwsCredentialsIdentity>>map(secret -> fixed(id, secret)))
                .orElse(defaultChain);
    }

    /** The SDK's default chain reads files and asks metadata services on the thread that calls it. */
    private static final class DefaultChainOffLoop implements IdentityProvider<AwsCredentialsIdentity> {
        private final AwsCredentialsProvider chain =
                DefaultCredentialsProvider.builder().build();
        private final Executor thread = daemon("aws credentials");

        @Override
        public Class<AwsCredentialsIdentity> identityType() {
            return AwsCredentialsIdentity.class;
        }

        @Override
        public CompletableFuture<AwsCredentialsIdentity> resolveIdentity(
                software.amazon.awssdk.identity.spi.ResolveIdentityRequest request) {
            return CompletableFuture.supplyAsync(chain::resolveCredentials, thread);
        }
    }

    private static ScheduledExecutorService daemon(String name) {
        ScheduledThreadPoolExecutor executor = new ScheduledThreadPoolExecutor(1, task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        });
        executor.setRemoveOnCancelPolicy(true);
        return executor;
    }

    private static AwsCredentialsProvider fixed(String keyId, String secret) {
        return StaticCredentialsProvider.create(AwsBasicCredentials.create(keyId, secret));
    }
}
