package io.shelfwire.delivery;

import java.util.UUID;

/** One subscriber's way through its org's feed. It belongs to the node that reads the org's partition. */
record Track(UUID id, UUID orgGuid, UUID subscriberId, int partition) {}
