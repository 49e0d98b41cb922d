package io.shelfwire.core;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What every role needs to know. In the environment, {@code shelfwire.master-key} is {@code SHELFWIRE_MASTER_KEY}. */
@ConfigMapping(prefix = "shelfwire")
public interface Settings {

    /** The roles that this process plays. */
    @WithDefault("command,query,projections,webhooks,queues")
    Set<Side> roles();

    /** Opens the {@code /operator} routes. At least 32 characters. */
    String operatorToken();

    /** Opens the key that encrypts stored secrets and signs cursors. At least 32 characters. A backup is useless without it. */
    String masterKey();

    /** Lets deliveries go to loopback over plain HTTP. */
    @WithDefault("false")
    boolean sandbox();

    /** Calls that one credential may make each second on one node. */
    @WithDefault("20000")
    int callsPerSecond();

    /** Calls that one node works on at once, those that wait for the feed too. Any more get a 503. */
    @WithDefault("1024")
    int callsAtOnce();

    /** Failed logins allowed for one email address in a minute on one node. */
    @WithDefault("10")
    int failedLoginsPerMinute();

    /** Logins that may wait for their passcode to be checked on one node. Any more are turned away. */
    @WithDefault("128")
    int waitingLogins();

    /** The channel codes that a sales channel may use. */
    @WithDefault("WEB,POS,APP,SHOPIFY,MARKETPLACE,WHOLESALE")
    List<String> channelCodes();

    /** Networks such as {@code 10.1.0.0/16} that webhooks may reach over HTTPS though they are not public. */
    Optional<List<String>> webhookNetworks();

    /** How often expired idempotency keys, attempts and files are deleted. */
    @WithDefault("5m")
    Duration sweepInterval();

    /** The address to listen on. */
    @WithDefault("0.0.0.0")
    String host();

    @WithDefault("8080")
    int port();

    /** The address at which callers reach this platform. The links that it gives out start with it. */
    @WithDefault("http://127.0.0.1:${shelfwire.port}")
    String publicUrl();

    Database database();

    Kafka kafka();

    Log log();

    default boolean plays(Side side) {
        return roles().contains(side);
    }

    interface Database {
        /** {@code postgresql://host:port/database}, with any {@code ?sslmode=…&sslrootcert=FILE}. */
        String url();

        /** Owns the schema, and needs the REPLICATION attribute for the relay. */
        String user();

        String password();

        /** A role that can only read, for queries and authentication. */
        @WithDefault("${shelfwire.database.user}")
        String readerUser();

        @WithDefault("${shelfwire.database.password}")
        String readerPassword();

        /** How many commands one node runs at once. */
        @WithDefault("12")
        int commandConnections();

        @WithDefault("6")
        int queryConnections();
    }

    interface Kafka {
        /** {@code host:port}, comma-separated. */
        String bootstrap();

        /** Starts the name of every topic and consumer group, so that installations can share a cluster. */
        @WithDefault("shelfwire")
        String prefix();

        /** Fixed when the topics are first created: a change would move orgs between partitions. */
        @WithDefault("2")
        int partitions();
    }

    interface Log {
        /** One JSON object for each line. */
        @WithDefault("false")
        boolean json();

        /** A line for each call and each delivery attempt. */
        @WithDefault("false")
        boolean traffic();
    }
}
