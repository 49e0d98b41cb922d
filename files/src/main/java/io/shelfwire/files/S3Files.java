package io.shelfwire.files;

import io.shelfwire.core.files.FileStore;
import io.shelfwire.core.store.Ids;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;
import software.amazon.awssdk.services.s3.S3Configuration;
import software.amazon.awssdk.services.s3.model.CopyObjectResponse;
import software.amazon.awssdk.services.s3.model.HeadObjectResponse;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;
import software.amazon.awssdk.services.s3.presigner.S3Presigner;

/** Files in an S3 bucket. Callers stream to and from S3 itself. The SDK blocks, even to sign, so it runs on worker threads. */
record S3Files(S3Client s3, S3Presigner presigner, String bucket, String region) implements FileStore {

    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final Duration TRANSFER_TIMEOUT = Duration.ofMinutes(30);

    static S3Files connect(FileSettings settings, String bucket) {
        AwsCredentialsProvider credentials = settings.accessKeyId()
                .flatMap(id -> settings.secretAccessKey().map(secret -> AwsBasicCredentials.create(id, secret)))
                .<AwsCredentialsProvider>map(StaticCredentialsProvider::create)
                .orElseGet(() -> DefaultCredentialsProvider.builder().build());
        Region region = Region.of(settings.region());
        // Compatible servers have no name for each bucket, and many refuse the SDK's optional checksums.
        S3Configuration style = S3Configuration.builder()
                .pathStyleAccessEnabled(settings.endpoint().isPresent())
                .build();
        S3ClientBuilder client = S3Client.builder()
                .region(region)
                .credentialsProvider(credentials)
                .serviceConfiguration(style)
                .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
                .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
                .overrideConfiguration(override -> override.apiCallTimeout(TIMEOUT))
                .httpClientBuilder(UrlConnectionHttpClient.builder());
        S3Presigner.Builder presigner = S3Presigner.builder()
                .region(region)
                .credentialsProvider(credentials)
                .serviceConfiguration(style);
        settings.endpoint().ifPresent(client::endpointOverride);
        settings.endpoint().ifPresent(presigner::endpointOverride);
        return new S3Files(client.build(), presigner.build(), bucket, settings.region());
    }

    @Override
    public Location location() {
        return new Location("s3", bucket, region);
    }

    @Override
    public Uni<Void> put(String key, String contentType, byte[] content) {
        return offLoop(() -> s3.putObject(
                        put -> put.bucket(bucket).key(key).contentType(contentType), RequestBody.fromBytes(content)))
                .replaceWithVoid();
    }

    @Override
    public Uni<Void> put(String key, String contentType, Path content) {
        return offLoop(() -> s3.putObject(
                        put -> put.bucket(bucket)
                                .key(key)
                                .contentType(contentType)
                                .overrideConfiguration(call -> call.apiCallTimeout(TRANSFER_TIMEOUT)),
                        content))
                .replaceWithVoid();
    }

    @Override
    public Uni<Optional<String>> version(String key) {
        return head(key).map(found -> found.map(HeadObjectResponse::eTag));
    }

    @Override
    public Uni<Void> fetch(String key, Path to, long maxBytes) {
        return head(key)
                .map(found -> found.filter(file -> file.contentLength() <= maxBytes)
                        .orElseThrow(() -> FileStore.noSuchFile(maxBytes)))
                .chain(file -> offLoop(() -> {
                    try (InputStream bytes =
                            s3.getObject(get -> get.bucket(bucket).key(key).ifMatch(file.eTag()))) {
                        return Files.copy(bytes, to, StandardCopyOption.REPLACE_EXISTING);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                }))
                .replaceWithVoid();
    }

    @Override
    public Uni<SignedUrl> downloadUrl(String key, Duration lifetime) {
        return offLoop(() -> presigner.presignGetObject(sign -> sign.signatureDuration(lifetime)
                        .getObjectRequest(get -> get.bucket(bucket).key(key).responseContentDisposition("attachment"))))
                .map(signed -> new SignedUrl(signed.url().toString(), Map.of(), signed.expiration()));
    }

    @Override
    public Uni<SignedUrl> uploadUrl(String key, Upload upload, Duration lifetime) {
        return offLoop(() -> presigner.presignPutObject(
                        sign -> sign.signatureDuration(lifetime).putObjectRequest(put -> put.bucket(bucket)
                                .key(key)
                                .contentType(upload.contentType())
                                .contentLength(upload.exact() ? upload.maxBytes() : null)
                                .contentMD5(upload.md5Base64()))))
                .map(signed -> new SignedUrl(signed.url().toString(), upload.headers(), signed.expiration()));
    }

    @Override
    public Uni<Void> delete(String key) {
        return offLoop(() -> s3.deleteObject(delete -> delete.bucket(bucket).key(key)))
                .replaceWithVoid();
    }

    @Override
    public Uni<Optional<Kept>> keep(String key, long maxBytes) {
        return head(key)
                .chain(found -> offLoop(() ->
                        found.filter(file -> file.contentLength() <= maxBytes).map(file -> copy(key, file))));
    }

    private Uni<Optional<HeadObjectResponse>> head(String key) {
        return offLoop(() ->
                        Optional.of(s3.headObject(head -> head.bucket(bucket).key(key))))
                .onFailure(NoSuchKeyException.class)
                .recoverWithItem(Optional.empty());
    }

    private Kept copy(String key, HeadObjectResponse file) {
        String kept = LASTING + key + "." + Ids.next();
        CopyObjectResponse copied = s3.copyObject(copy -> copy.sourceBucket(bucket)
                .sourceKey(key)
                .copySourceIfMatch(file.eTag())
                .destinationBucket(bucket)
                .destinationKey(kept));
        return new Kept(kept, copied.copyObjectResult().eTag(), copied.versionId(), file.contentLength());
    }

    private static <T> Uni<T> offLoop(Supplier<T> work) {
        Context loop = Vertx.currentContext();
        Uni<T> result = Uni.createFrom().item(work).runSubscriptionOn(Infrastructure.getDefaultWorkerPool());
        return loop == null ? result : result.emitOn(task -> loop.runOnContext(ignored -> task.run()));
    }
}
