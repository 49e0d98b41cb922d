package io.shelfwire.rbsbridge;

import java.util.concurrent.CompletableFuture;
import software.amazon.awssdk.auth.credentials.AwsCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.awscore.AwsRequestOverrideConfiguration;

/**
 * Where a client's credentials come from. They are fetched before each call and given to it: left to ask a provider, the SDK waits
 * for the answer on the calling thread, which may be the event loop that the answer has to come through.
 */
interface SignIn {

    CompletableFuture<AwsCredentials> credentials();

    /** What to give a request as its {@code overrideConfiguration}. */
    default CompletableFuture<AwsRequestOverrideConfiguration> signing() {
        return credentials().thenApply(held -> AwsRequestOverrideConfiguration.builder()
                .credentialsProvider(StaticCredentialsProvider.create(held))
                .build());
    }
}
