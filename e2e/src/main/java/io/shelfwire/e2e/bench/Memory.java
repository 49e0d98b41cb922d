package io.shelfwire.e2e.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Samples the memory of a tree of processes, on Linux, as the sum of their proportional set sizes. */
final class Memory implements AutoCloseable {

    private final ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor();
    private final AtomicLong peakKilobytes = new AtomicLong();
    private volatile boolean incomplete;

    Memory(@Nullable Long rootPid) {
        Optional.ofNullable(rootPid).flatMap(ProcessHandle::of).ifPresent(root -> {
            Future<?> unused = sampler.scheduleWithFixedDelay(() -> sample(root), 0, 5, TimeUnit.SECONDS);
        });
    }

    String peak() {
        return peakKilobytes.get() == 0 || incomplete ? "not readable here" : peakKilobytes.get() / 1024 + " MB";
    }

    @Override
    public void close() {
        sampler.shutdownNow();
    }

    private void sample(ProcessHandle root) {
        long total = Stream.concat(Stream.of(root), root.descendants())
                .mapToLong(this::kilobytes)
                .sum();
        peakKilobytes.accumulateAndGet(total, Math::max);
    }

    private long kilobytes(ProcessHandle process) {
        try (Stream<String> lines = Files.lines(Path.of("/proc", "" + process.pid(), "smaps_rollup"))) {
            return lines.filter(line -> line.startsWith("Pss:"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException | UncheckedIOException e) {
            // A process that has just ended is no gap in the count.
            if (process.info().command().isPresent()) {
                incomplete = true;
            }
            return 0;
        }
    }
}
