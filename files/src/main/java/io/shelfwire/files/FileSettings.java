package io.shelfwire.files;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;

/** Where files are kept: on S3 if a bucket is named, and otherwise in the database. */
@ConfigMapping(prefix = "shelfwire.files")
public interface FileSettings {

    /** How long the database keeps a file. On S3, give every prefix but {@code lasting/} a lifecycle rule. */
    @WithDefault("14d")
    Duration retention();

    Optional<String> bucket();

    @WithDefault("us-east-1")
    String region();

    /** For an S3-compatible server. */
    Optional<URI> endpoint();

    /** Without a key, the SDK's default chain is used. */
    Optional<String> accessKeyId();

    Optional<String> secretAccessKey();
}
