package io.shelfwire.rbsbridge;

import io.smallrye.config.ConfigMapping;
import java.net.URI;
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
}
