package io.shelfwire.core.http;

import org.eclipse.microprofile.config.ConfigProvider;

/** Which build answered: its version and when it was packaged. */
public record Build(String buildMajor, String buildMinor, String buildId) {

    /** The date of the API's contract, sent as {@code X-API-Version}. */
    public static final String API_VERSION = "2026-03-04";

    static final Build CURRENT = of(setting("build.version"), setting("build.time"));

    private static Build of(String version, String time) {
        return new Build(version, time, version + "-" + time);
    }

    private static String setting(String name) {
        return ConfigProvider.getConfig().getValue(name, String.class);
    }
}
