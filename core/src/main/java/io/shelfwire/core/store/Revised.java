package io.shelfwire.core.store;

/** A response about one record, whose revision the envelope repeats. */
public interface Revised {
    Revision revision();
}
