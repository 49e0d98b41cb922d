package io.shelfwire.core.subscriber;

/** Why a message was sent, as opposed to why its event happened. */
public enum DeliveryReason {
    LIVE,
    RETRY,
    REPLAY,
    TEST,
    VERIFY
}
