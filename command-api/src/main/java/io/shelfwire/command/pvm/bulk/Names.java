package io.shelfwire.command.pvm.bulk;

import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.pvm.Naming;
import io.shelfwire.command.pvm.StatusChange;
import io.shelfwire.core.bulk.Cell;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.pvm.Activatable;
import io.shelfwire.core.pvm.Coded;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Finds catalog records by what a file calls them: a code, or a caption in any letter case. It asks for each once in a batch. */
final class Names {

    private static final int MAX_NAMESAKES = 16;

    /** How to make a record that is missing, given the code that it is to have. */
    interface Maker<T> {
        Uni<T> make(String code);
    }

    private final Transaction tx;
    private final Map<List<Object>, Object> known = new HashMap<>();

    Names(Transaction tx) {
        this.tx = tx;
    }

    /**
     * The one living record of this name that fits, or else a new one, which takes the name as its code if it can be one. A
     * code goes before a caption.
     */
    <T extends Coded> Uni<T> named(Kind<T> kind, String name, Where fits, String column, Maker<T> maker) {
        String code = Code.canonical(name);
        return once(List.of(kind, Cell.fold(name), fits), () -> tx.list(
                        kind,
                        Where.LIVING
                                .and(fits)
                                .and("code = ? or name = lower(regexp_replace(?, '\\s+', ' ', 'g'))", code, name),
                        MAX_NAMESAKES)
                .chain(found -> {
                    List<T> namesakes = found.stream().map(Stored::state).toList();
                    Optional<T> coded = namesakes.stream()
                            .filter(one -> one.code().equals(code))
                            .findFirst();
                    if (coded.isEmpty() && namesakes.size() > 1) {
                        throw Refusal.about(
                                Problem.AMBIGUOUS,
                                column,
                                "is the name of more than one " + kind.noun() + "; give one of the codes "
                                        + namesakes.stream().map(Coded::code).collect(Collectors.joining(", ")));
                    }
                    return namesakes.isEmpty()
                            ? freeCode(kind, code).chain(maker::make)
                            : Uni.createFrom().item(coded.orElse(namesakes.get(0)));
                }));
    }

    <T extends Identified> Uni<T> byId(Kind<T> kind, UUID id) {
        return once(List.of(kind, id), () -> tx.get(kind, id, kind.idField()).map(Stored::state));
    }

    /** The answer that this key got earlier in the batch. A refusal is not kept. */
    @SuppressWarnings("unchecked") // a key is only ever asked for one type
    <T> Uni<T> once(List<Object> key, Supplier<Uni<T>> ask) {
        return known.containsKey(key)
                ? Uni.createFrom().item((T) known.get(key))
                : Uni.createFrom().deferred(ask::get).invoke(answer -> known.put(key, answer));
    }

    /** Stores a new record and activates it, where the next query will find it. */
    <T extends Activatable<T>> Uni<T> active(Kind<T> kind, Decision<T> created) {
        T made = StatusChange.ACTIVATE.applyTo(tx, tx.insert(kind, created)).state();
        return tx.flush().replaceWith(made);
    }

    private Uni<String> freeCode(Kind<?> kind, String wanted) {
        return !Code.isValid(wanted)
                ? Uni.createFrom().item(Naming.anyCode())
                : tx.count(kind, Where.of("code = ?", wanted)).map(taken -> taken == 0 ? wanted : Naming.anyCode());
    }
}
