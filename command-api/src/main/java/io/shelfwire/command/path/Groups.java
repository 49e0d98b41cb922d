package io.shelfwire.command.path;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.MeterRegistry;
import io.shelfwire.core.Service;
import io.shelfwire.core.error.DatabaseFailure;
import io.shelfwire.core.error.Refusal;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Commits concurrent commands together. An org has one {@link Group} of each service in progress on a node, and the commands that
 * come meanwhile make the next. So none waits for company, and the groups grow with the load.
 */
@Singleton
final class Groups {
    private static final int MAX_SIZE = 64;

    /** After this the next group does not wait for it, since it may be on a connection that has died in silence. */
    private static final long PATIENCE_MILLIS = 1000;

    record Lane(UUID orgGuid, Service service) {}

    private static final class Waiting {
        private final Function<Link, Uni<? extends Decided<?, ?>>> command;
        private final CompletableFuture<Group.@Nullable Outcome> settled = new CompletableFuture<>();
        private Group.@Nullable Outcome outcome;

        Waiting(Function<Link, Uni<? extends Decided<?, ?>>> command) {
            this.command = command;
        }
    }

    /** A lane is here while it has a group in progress. */
    private final Map<Lane, Deque<Waiting>> lanes = new HashMap<>();

    private final Committer committer;
    private final Vertx vertx;
    private final DistributionSummary sizes;

    Groups(Committer committer, Vertx vertx, MeterRegistry metrics) {
        this.committer = committer;
        this.vertx = vertx;
        this.sizes = metrics.summary("shelfwire.commands.grouped");
    }

    /** The committed command, or its refusal; or nothing if it has had no effect and must be run alone. */
    @SuppressWarnings("unchecked") // a command's outcome holds what that command decided
    <D extends Decided<?, ?>> Uni<Optional<D>> commit(Lane lane, Function<Link, Uni<D>> command) {
        Context own = Vertx.currentContext();
        Waiting waiting = new Waiting(command::apply);
        if (join(lane, waiting)) {
            runNext(lane);
        }
        return Uni.createFrom()
                .completionStage(waiting.settled)
                .emitOn(task -> own.runOnContext(ignored -> task.run()))
                .chain(outcome -> outcome != null && outcome.failure() != null
                        ? Uni.createFrom().<Optional<D>>failure(outcome.failure())
                        : Uni.createFrom().item(Optional.ofNullable(outcome).map(stayed -> (D) stayed.decided())));
    }

    private void runNext(Lane lane) {
        List<Waiting> members = take(lane);
        if (members.isEmpty()) {
            return;
        }
        CompletableFuture<Void> laneFree = new CompletableFuture<>();
        long timer = vertx.setTimer(PATIENCE_MILLIS, fired -> laneFree.complete(null));
        CompletableFuture<?> unusedNext = laneFree.thenRun(() -> runNext(lane));
        CompletableFuture<?> unused = OwnContext.run(
                        vertx,
                        () -> committer.commit(sql -> {
                            Group group = new Group(sql, lane.orgGuid());
                            members.forEach(member -> group.add(member.command, outcome -> member.outcome = outcome));
                            return group.decide();
                        }))
                .whenComplete((committed, failure) -> {
                    vertx.cancelTimer(timer);
                    laneFree.complete(null);
                    members.forEach(member -> settle(member, failure));
                    sizes.record(failure == null ? committed.size() : 0);
                });
    }

    /** Even a refusal waits for the commit, since it may follow from what another of the group decided. */
    private static void settle(Waiting member, @Nullable Throwable failure) {
        if (failure == null) {
            member.settled.complete(member.outcome);
        } else if (isSurelyUndone(failure)) {
            member.settled.complete(null);
        } else {
            member.settled.completeExceptionally(failure);
        }
    }

    /** If the connection broke instead, the commit may have gone through, and a second run could repeat it. */
    private static boolean isSurelyUndone(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).anyMatch(Refusal.class::isInstance)
                || DatabaseFailure.in(failure)
                        .filter(said -> !said.unavailable())
                        .isPresent();
    }

    /** Whether the lane was idle. */
    private synchronized boolean join(Lane lane, Waiting waiting) {
        boolean idle = !lanes.containsKey(lane);
        lanes.computeIfAbsent(lane, first -> new ArrayDeque<>()).add(waiting);
        return idle;
    }

    /** With none to take, the lane falls idle. */
    private synchronized List<Waiting> take(Lane lane) {
        Deque<Waiting> queue = requireNonNull(lanes.get(lane));
        List<Waiting> members = new ArrayList<>();
        while (!queue.isEmpty() && members.size() < MAX_SIZE) {
            members.add(queue.remove());
        }
        if (members.isEmpty()) {
            lanes.remove(lane);
        }
        return members;
    }
}
