package io.shelfwire.command.ipm.bulk;

import static java.util.Objects.requireNonNull;

import io.shelfwire.command.ipm.bulk.sheet.RawRow;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.bulk.BulkJob;
import io.shelfwire.core.bulk.Cell;
import io.shelfwire.core.bulk.ImportRow;
import io.shelfwire.core.bulk.Notation;
import io.shelfwire.core.bulk.Note;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.store.Each;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Validates or commits an import's next rows. What they do and how far the job has got are in one transaction, so a row is
 * applied once whatever is repeated, and whenever the process dies.
 */
final class Batch<L> implements Importer.Notes {

    /** Bounds the memory of a batch whose rows each reach many records, as a change of a large style does. */
    private static final int MAX_EVENTS = 10_000;

    private final Transaction tx;
    private final Importer<L> importer;
    private final Stored<BulkJob> record;
    private final Staging staging;
    private final boolean commits;
    private final Map<UUID, Note> recalled = new HashMap<>();
    private final Map<UUID, Note> noted = new HashMap<>();
    private final SortedMap<Long, Staging.Rejection> rejections = new TreeMap<>();
    private final Set<Long> mayWait = new HashSet<>();
    private final Set<Long> putOff = new HashSet<>();
    private long changed;

    private record Parsed<L>(RawRow row, L line) {}

    Batch(Transaction tx, Importer<L> importer, Stored<BulkJob> locked) {
        this.tx = tx;
        this.importer = importer;
        this.record = locked;
        this.staging = new Staging(locked.id());
        this.commits = locked.state().status() == BulkJob.Status.COMMITTING;
    }

    /** Gives whether there were any rows left. */
    Uni<Boolean> run(int size) {
        return next(size, rows -> pass(parse(rows))
                .call(() -> commits || noted.isEmpty() ? Uni.createFrom().voidItem() : staging.keep(tx, noted)));
    }

    /** Rejects the next row, which could not be stored even on its own. */
    Uni<Boolean> skip(Refusal refusal) {
        return next(1, rows -> Uni.createFrom().voidItem().invoke(() -> reject(rows.get(0), refusal)));
    }

    @Override
    public Uni<?> recall(Collection<String> keys) {
        return commits
                ? Uni.createFrom().voidItem()
                : staging.notes(tx, keys.stream().map(Ids::derived).toList()).invoke(recalled::putAll);
    }

    @Override
    public Optional<Note> get(String key) {
        UUID id = Ids.derived(key);
        return Optional.ofNullable(noted.getOrDefault(id, recalled.get(id)));
    }

    @Override
    public void put(String key, Note note) {
        noted.put(Ids.derived(key), note);
    }

    private Uni<Boolean> next(int size, Function<List<RawRow>, Uni<?>> work) {
        BulkJob job = record.state();
        return staging.rowsAfter(tx, job.lastRow(), size)
                .chain(rows -> rows.isEmpty()
                        ? Uni.createFrom().item(false)
                        : Uni.createFrom()
                                .voidItem()
                                .invoke(() -> mayWait.addAll(
                                        commits
                                                ? Set.of()
                                                : rows.headMap(Staging.LATER).keySet()))
                                .chain(() -> work.apply(List.copyOf(rows.values())))
                                .call(() -> staging.putOff(tx, putOff))
                                .call(() -> staging.reject(tx, List.copyOf(rejections.values())))
                                .map(done -> {
                                    long same = rows.size() - changed - rejections.size() - putOff.size();
                                    BulkJob.Counts counts = commits
                                            ? job.counts().committed(changed, same, rejections.size())
                                            : job.counts().validated(changed, same, rejections.size());
                                    tx.updatePart(
                                            record,
                                            job.withCounts(counts)
                                                    .withSetbacks(0)
                                                    .withLastRow(rows.lastKey()));
                                    return true;
                                }));
    }

    private List<Parsed<L>> parse(List<RawRow> rows) {
        Notation notation = requireNonNull(record.state().reading()).notation();
        List<Parsed<L>> parsed = new ArrayList<>();
        for (RawRow row : rows) {
            try {
                if (row.fault() != null) {
                    throw new Refusal(Problem.VALIDATION_ERROR, row.fault());
                }
                parsed.add(new Parsed<>(row, importer.parse(new ImportRow(row.number(), row.cells(), notation))));
            } catch (Refusal refusal) {
                reject(row, refusal);
            }
        }
        return parsed;
    }

    /** A row that is refused may have done part of its work, so a commit that meets one starts again without it. */
    private Uni<?> pass(List<Parsed<L>> rows) {
        int rejectedBefore = rejections.size();
        changed = 0;
        noted.clear();
        if (rows.isEmpty()) {
            return Uni.createFrom().voidItem();
        }
        Supplier<Uni<?>> work =
                () -> importer.prepare(tx, rows.stream().map(Parsed::line).toList(), this)
                        .call(run -> Each.inTurn(rows, row -> apply(run, row)))
                        .invoke(run -> run.finish());
        if (!commits) {
            return tx.rehearse(work);
        }
        return tx.tentatively(work, () -> rejections.size() == rejectedBefore)
                .call(kept -> kept
                        ? Uni.createFrom().voidItem()
                        : pass(rows.stream()
                                .filter(row -> !rejections.containsKey(row.row().number()))
                                .toList()));
    }

    private Uni<Boolean> apply(Importer.Run<L> run, Parsed<L> row) {
        if (tx.decisions() > MAX_EVENTS) {
            throw new Refusal(Problem.PAYLOAD_TOO_LARGE, "The rows change too much to be applied together.");
        }
        return Uni.createFrom()
                .deferred(() -> run.apply(row.line()))
                .invoke(changes -> changed += changes ? 1 : 0)
                .onFailure(Refusal.class)
                .recoverWithItem(refusal -> {
                    if (importer.mayPassLater(refusal)
                            && mayWait.contains(row.row().number())) {
                        putOff.add(row.row().number());
                    } else {
                        reject(row.row(), refusal);
                    }
                    return false;
                });
    }

    private void reject(RawRow row, Refusal refusal) {
        String column = refusal.details().get("field") instanceof String field ? field : "";
        String value = row.cells().getOrDefault(column, Cell.BLANK).text();
        rejections.put(
                row.number(), new Staging.Rejection(row.number(), column, value, requireNonNull(refusal.getMessage())));
    }
}
