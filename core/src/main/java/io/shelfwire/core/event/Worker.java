package io.shelfwire.core.event;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.jboss.logging.Logger;

/** A background job on a thread of its own, which is started again whenever it fails, until it is stopped. */
public final class Worker {

    /** Runs until it fails or its thread is interrupted. */
    public interface Job {
        void run() throws Exception;
    }

    private static final Logger LOG = Logger.getLogger(Worker.class);
    private static final Duration PAUSE = Duration.ofSeconds(2);
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(10);

    private final Thread thread;
    private volatile boolean stopped;

    public Worker(String name, Job job) {
        thread = new Thread(() -> repeat(name, job), name);
        thread.setDaemon(true);
    }

    public void start() {
        thread.start();
    }

    /** Ends the job for good. */
    public void stop() throws InterruptedException {
        stopped = true;
        thread.interrupt();
        thread.join(STOP_PATIENCE.toMillis());
    }

    private void repeat(String name, Job job) {
        while (!stopped) {
            try {
                job.run();
            } catch (Exception e) {
                if (!stopped) {
                    LOG.warnf(e, "The %s failed and will start again", name);
                    LockSupport.parkNanos(PAUSE.toNanos());
                }
            }
        }
    }
}
