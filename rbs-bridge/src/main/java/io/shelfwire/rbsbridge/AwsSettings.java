package io.shelfwire.rbsbridge;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;

/** How the platform reaches AWS. An endpoint never comes from a tenant: it is the region's, or the one set here. */
@ConfigMapping(prefix = "shelfwire.aws")
public interface AwsSettings {

    /** Replaces every region's SQS endpoint, for an SQS-compatible server. */
    Optional<URI> sqsEndpoint();

    /** Replaces every region's STS endpoint. */
    Optional<URI> stsEndpoint();

    /** The platform's own key, with which it assumes tenants' roles. Without one, the SDK's default chain is used. */
    Optional<String> accessKeyId();

    Optional<String> secretAccessKey();

    /** How long the URL in an oversize message's pointer works. S3 allows 7 days at most. */
    @WithDefault("1h")
    Duration pointerLifetime();
}
