package io.shelfwire.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.shelfwire.core.event.FeedEvent;
import io.shelfwire.core.store.Ids;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Drives a schedule through random arrivals, outcomes, saves and crashes, keeping what it saves in a plain map. */
class ScheduleTest {

    private static final int ATTEMPTS = 3;

    @Property(seed = "5", tries = 200)
    void nothingIsLostAndNothingOvertakesAnUnsettledEventOfItsEntity(@ForAll long seed) {
        Run run = new Run(new Random(seed));

        for (int step = 0; run.savedPosition < run.feed.size() || !run.waiting.isEmpty(); step++) {
            assertThat(step).as("it must come to an end").isLessThan(200_000);
            run.step();
        }

        assertThat(run.settled).hasSameSizeAs(run.feed);
    }

    @Test
    void oneSlowAndBusyEntityLeavesRoomForOthers() {
        Schedule schedule = new Schedule(0, new Holds(Set.of(), 9), new Budget());
        UUID slow = Ids.next();
        for (int sequence = 1; sequence <= 10 * Schedule.MAX_EVENTS; sequence++) {
            schedule.take(event(sequence, slow));
            schedule.drain();
        }

        assertThat(schedule.room()).isEqualTo(Schedule.MAX_EVENTS - Schedule.MAX_CHAIN);
        assertThat(schedule.next(2)).extracting(Delivery::sequence).containsExactly(1L);
    }

    @Test
    void anyNumberOfStuckSubscribersShareOneBudgetAndLeaveEachOtherSomeRoom() {
        Budget budget = new Budget();
        String large = "x".repeat(20_000);
        long characters = 0;
        for (int subscriber = 0; subscriber < 200; subscriber++) {
            Schedule schedule = new Schedule(0, new Holds(Set.of(), 9), budget);
            assertThat(schedule.room()).isPositive();
            for (; schedule.room() > 0; characters += large.length()) {
                schedule.take(new FeedEvent(
                        schedule.taken() + 1, Ids.next(), Ids.next(), "", "", null, null, Instant.EPOCH, large));
            }
        }

        assertThat(characters).isLessThan(34 << 20);
    }

    private static FeedEvent event(long sequence, UUID entity) {
        return new FeedEvent(sequence, Ids.next(), entity, "ics", "stock-shipped", null, null, Instant.EPOCH, "{}");
    }

    private static final class Run {
        final Random random;
        final List<FeedEvent> feed;
        final Set<Long> settled = new HashSet<>();
        final TreeMap<Long, Progress.Parking> waiting = new TreeMap<>();
        final List<Delivery> inFlight = new ArrayList<>();
        long savedPosition;
        Progress saving;
        Schedule schedule = new Schedule(0, new Holds(Set.of(), 3), new Budget());

        Run(Random random) {
            this.random = random;
            List<UUID> entities =
                    Stream.generate(Ids::next).limit(1 + random.nextInt(6)).toList();
            feed = LongStream.rangeClosed(1, 300)
                    .mapToObj(sequence -> event(sequence, entities.get(random.nextInt(entities.size()))))
                    .toList();
        }

        void step() {
            switch (random.nextInt(5)) {
                case 0 -> {
                    for (int burst = random.nextInt(40);
                            burst > 0 && schedule.taken() < feed.size() && schedule.room() > 0;
                            burst--) {
                        schedule.take(feed.get((int) schedule.taken()));
                    }
                }
                case 1 -> schedule.next(1 + random.nextInt(3)).forEach(this::send);
                case 2, 3 -> answer();
                default -> save();
            }
            if (random.nextInt(400) == 0) {
                inFlight.clear();
                saving = null;
                schedule = new Schedule(savedPosition, new Holds(heldEntities(), 3), new Budget());
            }
        }

        void send(Delivery delivery) {
            assertThat(inFlight).noneMatch(other -> other.entity().equals(delivery.entity()));
            assertThat(feed.subList(0, (int) delivery.sequence() - 1).stream()
                            .filter(earlier -> earlier.entityId().equals(delivery.entity()))
                            .allMatch(earlier -> settled.contains(earlier.sequence())))
                    .isTrue();
            inFlight.add(delivery);
        }

        void answer() {
            if (inFlight.isEmpty()) {
                return;
            }
            Delivery delivery = inFlight.remove(random.nextInt(inFlight.size()));
            boolean accepted = random.nextInt(6) > 0;
            boolean last = delivery.attempts() + 1 == ATTEMPTS;
            if (accepted || last) {
                settled.add(delivery.sequence());
            }
            if (accepted || last) {
                schedule.settled(delivery);
            } else {
                schedule.failed(delivery, Instant.EPOCH);
            }
        }

        /** In two steps, since sending goes on while a save is under way. */
        void save() {
            if (saving == null) {
                saving = schedule.drain();
                return;
            }
            savedPosition = saving.position();
            for (Progress.Parking parking : saving.parked()) {
                waiting.merge(parking.sequence(), parking, (old, given) -> given.attempts() > 0 ? given : old);
            }
            saving.unparked().forEach(waiting::remove);
            Set<UUID> clear = new HashSet<>(saving.touched());
            clear.removeAll(heldEntities());
            schedule.release(clear);
            if (waiting.isEmpty() && saving.busy().isEmpty()) {
                schedule.releaseAll();
            }
            schedule.resume(waiting.values().stream()
                    .filter(parking -> !saving.busy().contains(parking.entity()))
                    .limit(random.nextInt(50))
                    .map(parking -> new Delivery(feed.get((int) parking.sequence() - 1), parking.attempts(), true))
                    .toList());
            saving = null;
        }

        Set<UUID> heldEntities() {
            return waiting.values().stream().map(Progress.Parking::entity).collect(Collectors.toSet());
        }
    }
}
