package io.shelfwire.delivery;

import static java.util.Objects.requireNonNull;

import io.shelfwire.core.event.FeedEvent;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;

/**
 * Decides what one subscriber is sent next. It does no I/O and knows no clock.
 *
 * <p>Each entity's events form a chain, of which only the first may be in flight. When that one fails, the chain is
 * parked in PostgreSQL and the entity is held: its later events are parked behind it, while other entities carry on.
 * Memory is bounded, since what does not fit is left in the feed until there is room.
 */
final class Schedule {

    static final int MAX_EVENTS = 512;

    /** Beyond this a chain is parked, so that one slow and busy entity cannot take all the room. */
    static final int MAX_CHAIN = 64;

    private final Map<UUID, Deque<Delivery>> chains = new HashMap<>();
    private final Deque<UUID> ready = new ArrayDeque<>();
    private final Holds held;
    private final Budget budget;
    private final TreeSet<Long> onlyInMemory = new TreeSet<>();
    private final Map<Long, Progress.Parking> parked = new LinkedHashMap<>();
    private final List<Long> unparked = new ArrayList<>();
    private final Set<UUID> touched = new HashSet<>();
    private long taken;
    private int events;
    private long characters;
    private long parkedCharacters;
    private boolean failing;
    private boolean closed;

    Schedule(long position, Holds held, Budget budget) {
        this.taken = position;
        this.held = held;
        this.budget = budget;
    }

    /** The last sequence that was taken from the feed. */
    long taken() {
        return taken;
    }

    long position() {
        return onlyInMemory.isEmpty() ? taken : onlyInMemory.first() - 1;
    }

    /** How many more events may be taken from the feed. */
    int room() {
        return allowance() == 0 ? 0 : Math.max(0, MAX_EVENTS - events - parked.size());
    }

    /** How many more characters may be taken from the feed. */
    int allowance() {
        return closed ? 0 : budget.allowance(characters - parkedCharacters, failing);
    }

    /** The same for parked events. They have room of their own, or a busy feed would keep retries out for good. */
    int parkedAllowance() {
        return closed || events - onlyInMemory.size() >= MAX_EVENTS ? 0 : budget.allowance(parkedCharacters, failing);
    }

    /** Gives its memory back, and takes nothing more. */
    void close() {
        closed = true;
        budget.add(-characters);
    }

    /** Whether no event is in memory. */
    boolean isIdle() {
        return chains.isEmpty();
    }

    /** Whether its latest attempt failed. */
    boolean isFailing() {
        return failing;
    }

    /** Whether there is more to save than the position. */
    boolean hasParkingToSave() {
        return !touched.isEmpty();
    }

    /** Passes over the feed up to this sequence, where there is nothing that the subscriber wants. */
    void skipTo(long sequence) {
        taken = Math.max(taken, sequence);
    }

    /** Takes the next event that the subscriber wants. */
    void take(FeedEvent event) {
        taken = event.sequence();
        Delivery delivery = new Delivery(event, 0, false);
        Deque<Delivery> chain = chains.get(delivery.entity());
        if (held.contains(delivery.entity()) || (chain != null && chain.size() >= MAX_CHAIN)) {
            if (chain != null && !chain.element().parked()) {
                parkInPlace(chain);
            }
            parkWaiting(delivery);
        } else {
            onlyInMemory.add(delivery.sequence());
            append(delivery);
        }
    }

    /** Takes back parked events that are due, in sequence order, for as long as there is room. */
    void resume(List<Delivery> due) {
        due.stream().takeWhile(delivery -> parkedAllowance() > 0).forEach(this::append);
    }

    /** Up to this many events to send now, each of a different entity. Each must be reported as settled or failed. */
    List<Delivery> next(int count) {
        List<Delivery> batch = new ArrayList<>();
        while (batch.size() < count && !ready.isEmpty()) {
            batch.add(chainOf(ready.remove()).element());
        }
        return batch;
    }

    /** It was delivered, or has used up its attempts. Either way its entity's next event may go. */
    void settled(Delivery delivery) {
        failing = false;
        if (chainOf(delivery.entity()).element().parked()) {
            unparked.add(delivery.sequence());
        }
        moveOn(delivery);
    }

    void failed(Delivery delivery, Instant retryAt) {
        failing = true;
        UUID entity = delivery.entity();
        park(new Progress.Parking(delivery.sequence(), entity, delivery.attempts() + 1, retryAt));
        held.add(entity);
        for (Delivery stopped : requireNonNull(chains.remove(entity))) {
            forget(stopped);
            if (!stopped.parked() && stopped.sequence() != delivery.sequence()) {
                parkWaiting(stopped);
            }
        }
    }

    /** Hands over what is to be saved. If it cannot be saved, this schedule must be dropped. */
    Progress drain() {
        Progress progress = new Progress(
                position(),
                List.copyOf(parked.values()),
                List.copyOf(unparked),
                Set.copyOf(touched),
                Set.copyOf(chains.keySet()));
        parked.clear();
        unparked.clear();
        touched.clear();
        return progress;
    }

    /** Stops holding the entities that a save found nothing parked for, unless they have parked more since. */
    void release(Set<UUID> clear) {
        clear.stream().filter(entity -> !touched.contains(entity)).forEach(held::remove);
    }

    /** The same for every entity, when a save found nothing parked at all. */
    void releaseAll() {
        if (touched.isEmpty()) {
            held.clear();
        }
    }

    private void count(Delivery delivery, int sign) {
        int size = sign * delivery.event().json().length();
        events += sign;
        characters += size;
        parkedCharacters += delivery.parked() ? size : 0;
        budget.add(size);
    }

    private void append(Delivery delivery) {
        Deque<Delivery> chain = chains.computeIfAbsent(delivery.entity(), entity -> new ArrayDeque<>());
        if (chain.isEmpty()) {
            ready.add(delivery.entity());
        }
        chain.add(delivery);
        count(delivery, 1);
    }

    private void moveOn(Delivery done) {
        UUID entity = done.entity();
        Deque<Delivery> chain = chainOf(entity);
        forget(chain.remove());
        if (chain.isEmpty()) {
            chains.remove(entity);
        } else {
            ready.add(entity);
        }
        if (held.contains(entity)) {
            touched.add(entity);
        }
    }

    private void forget(Delivery delivery) {
        onlyInMemory.remove(delivery.sequence());
        count(delivery, -1);
    }

    /** Parks a chain that goes on being sent. After a crash, no parked event may come before an earlier one. */
    private void parkInPlace(Deque<Delivery> chain) {
        for (int left = chain.size(); left > 0; left--) {
            Delivery delivery = chain.remove();
            forget(delivery);
            parkWaiting(delivery);
            chain.add(new Delivery(delivery.event(), delivery.attempts(), true));
            count(chain.getLast(), 1);
        }
    }

    private void parkWaiting(Delivery delivery) {
        held.add(delivery.entity());
        park(new Progress.Parking(delivery.sequence(), delivery.entity(), 0, null));
    }

    private void park(Progress.Parking parking) {
        parked.put(parking.sequence(), parking);
        touched.add(parking.entity());
    }

    private Deque<Delivery> chainOf(UUID entity) {
        return requireNonNull(chains.get(entity));
    }
}
