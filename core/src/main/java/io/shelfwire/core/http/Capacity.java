package io.shelfwire.core.http;

import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import java.util.concurrent.Semaphore;

/** What a node takes on at once. Beyond that it refuses, so that an overload costs neither its memory nor its place in any queue. */
final class Capacity {

    /** A body that is no larger is not counted, so slow senders of large ones cannot shut out the usual calls. */
    private static final int SMALL_BODY_BYTES = 16 << 10;

    /** A body takes several times its size once it is parsed. */
    private static final int BODY_BYTES = 24 << 20;

    private final Semaphore calls;
    private final Semaphore bytes = new Semaphore(BODY_BYTES);

    Capacity(int callsAtOnce) {
        this.calls = new Semaphore(callsAtOnce);
    }

    static Refusal exceeded() {
        return new Refusal(Problem.DEPENDENCY_UNAVAILABLE, "The server is busy. Try again shortly.");
    }

    /** One call's part. It is confined to the call's event loop. */
    final class Share {

        private int heldBytes;
        private boolean heldCall;
        private boolean over;

        /** Whether the body may grow to this size. */
        boolean holdBody(int size) {
            int more = Math.max(0, size - SMALL_BODY_BYTES - heldBytes);
            over = over || !bytes.tryAcquire(more);
            heldBytes += over ? 0 : more;
            return !over;
        }

        /** Whether the call may begin. */
        boolean holdCall() {
            heldCall = !over && calls.tryAcquire();
            return heldCall;
        }

        void release() {
            bytes.release(heldBytes);
            calls.release(heldCall ? 1 : 0);
            heldBytes = 0;
            heldCall = false;
            over = true;
        }
    }
}
