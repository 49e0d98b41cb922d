package io.shelfwire.core.http;

import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.store.Pulse;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;

/** What a node takes on at once. Beyond that it refuses, so that an overload costs neither its memory nor its place in any queue. It takes on nothing while PostgreSQL is silent. */
final class Capacity {

    /** A body that is no larger is not counted, so slow senders of large ones cannot shut out the usual calls. */
    private static final int SMALL_BODY_BYTES = 16 << 10;

    /** A body takes several times its size once it is parsed. */
    private static final int BODY_BYTES = 24 << 20;

    private final Semaphore calls;
    private final Semaphore bytes = new Semaphore(BODY_BYTES);

    private final Set<Share> inProgress = ConcurrentHashMap.newKeySet();
    private final Pulse pulse;

    Capacity(int callsAtOnce, Pulse pulse) {
        this.pulse = pulse;
        pulse.whenSilent(() -> inProgress.forEach(share -> share.cutOff.accept(refusal())));
        this.calls = new Semaphore(callsAtOnce);
    }

    private Refusal refusal() {
        return new Refusal(
                Problem.DEPENDENCY_UNAVAILABLE,
                pulse.isSilent()
                        ? "The database is unavailable. Try again shortly."
                        : "The server is busy. Try again shortly.");
    }

    /** One call's part. It is confined to the call's event loop. */
    final class Share {

        private volatile Consumer<Refusal> cutOff = refusal -> {};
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

        /** Why the call may not begin, if it may not. If it does, it is cut off from any thread when PostgreSQL falls silent. */
        Optional<Refusal> holdCall(Consumer<Refusal> cutOff) {
            heldCall = !over && !pulse.isSilent() && calls.tryAcquire();
            if (heldCall) {
                this.cutOff = cutOff;
                inProgress.add(this);
            }
            return heldCall ? Optional.empty() : Optional.of(refusal());
        }

        void release() {
            inProgress.remove(this);
            bytes.release(heldBytes);
            calls.release(heldCall ? 1 : 0);
            heldBytes = 0;
            heldCall = false;
            over = true;
        }
    }
}
