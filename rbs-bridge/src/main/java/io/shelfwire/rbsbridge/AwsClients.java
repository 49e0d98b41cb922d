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
import software.amazon.awssdk.auth.credentials.AnonymousCredentialsProvider;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;
import software.amazon.awssdk.awscore.client.builder.AwsClientBuilder;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.client.config.ClientAsyncConfiguration;
import software.amazon.awssdk.core.client.config.SdkAdvancedAsyncClientOption;
import software.amazon.awssdk.http.nio.netty.NettyNioAsyncHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.sqs.SqsAsyncClient;
import software.amazon.awssdk.services.sts.StsAsyncClient;

/** Builds each subscription's own SDK client, signed in as the subscription says. */
@Singleton
final class AwsClients {

    /** A subscription's client, its credentials, and how to close it with whatever they come through. */
    record Connection(SqsAsyncClient sqs, SignIn signIn, Runnable closer) {}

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

    /** The SDK's default chain reads files and asks metadata services on the thread that calls it. */
    private final Executor asker = daemon("aws credentials");

    private final AwsCredentialsProvider defaultChain =
            DefaultCredentialsProvider.builder().build();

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
        SqsAsyncClient sqs = configured(SqsAsyncClient.builder(), region, settings.sqsEndpoint())
                .httpClientBuilder(http())
                .asyncConfiguration(INLINE)
                .build();
        if (auth.mode() == Subscription.Auth.Mode.ACCESS_KEY) {
            SignIn key = fixed(
                    vault.open(requireNonNull(auth.sealedAccessKeyId())),
                    vault.open(requireNonNull(auth.sealedSecretAccessKey())));
            return new Connection(sqs, key, () -> builder.execute(sqs::close));
        }
        StsAsyncClient sts = configured(StsAsyncClient.builder(), region, settings.stsEndpoint())
                .httpClientBuilder(http())
                .asyncConfiguration(INLINE)
                .build();
        return new Connection(
                sqs, new AssumedRole(sts, platform(), auth, clock), () -> List.<Runnable>of(sqs::close, sts::close)
                        .forEach(builder::execute));
    }

    /** The SDK's own retries are off: the delivery engine's are durable, and keep the order. */
    private <B extends AwsClientBuilder<B, ?>> B configured(B client, Region region, Optional<URI> endpoint) {
        endpoint.ifPresent(client::endpointOverride);
        return client.region(region)
                .credentialsProvider(AnonymousCredentialsProvider.create())
                .overrideConfiguration(override -> override.apiCallTimeout(delivery.timeout())
                        .scheduledExecutorService(timeouts)
                        .retryStrategy(AwsRetryStrategy.doNotRetry()));
    }

    private NettyNioAsyncHttpClient.Builder http() {
        return NettyNioAsyncHttpClient.builder().maxConcurrency(delivery.concurrency());
    }

    private SignIn platform() {
        return settings.accessKeyId()
                .flatMap(id -> settings.secretAccessKey().map(secret -> fixed(id, secret)))
                .orElse(() -> CompletableFuture.supplyAsync(defaultChain::resolveCredentials, asker));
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

    private static SignIn fixed(String keyId, String secret) {
        return () -> CompletableFuture.completedFuture(AwsBasicCredentials.create(keyId, secret));
    }
}
