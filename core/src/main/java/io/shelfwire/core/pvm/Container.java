package io.shelfwire.core.pvm;

/** Something that styles are filed under. */
public interface Container extends Coded {

    /** Whether it has been deactivated or doomed. Nothing under it can then be online. One that is only new holds nothing back. */
    boolean withdrawn();
}
