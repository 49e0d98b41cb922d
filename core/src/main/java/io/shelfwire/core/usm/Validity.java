package io.shelfwire.core.usm;

/** Whether a session, service account or API key can still be used. */
public enum Validity {
    ACTIVE,
    DOOMED
}
