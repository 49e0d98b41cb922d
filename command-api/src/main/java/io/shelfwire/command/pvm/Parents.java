package io.shelfwire.command.pvm;

import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Binder;
import io.shelfwire.core.pvm.Activatable;
import io.shelfwire.core.pvm.Manufacturer;
import io.shelfwire.core.pvm.Source;
import io.shelfwire.core.pvm.Vendor;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds the records that a new one is to refer to, and keeps them as they are until the command ends. */
public final class Parents {

    private Parents() {}

    /** The living record that a request names by its id, its code, or both. */
    public static <T extends Identified> Uni<T> named(
            Transaction tx, Kind<T> kind, @Nullable UUID id, @Nullable String code, String codeField) {
        if (code == null) {
            return tx.shareLiving(kind, Refusal.required(id, kind.idField()), kind.idField());
        }
        return tx.shareLiving(kind, Where.of("code = ?", Code.canonical(code)).andIfGiven("id = ?", id), codeField);
    }

    /** Refuses unless every one of the records exists and is not doomed. */
    public static <T extends Activatable<T>> Uni<?> living(
            Transaction tx, Kind<T> kind, Collection<UUID> ids, String field) {
        return all(tx, kind, ids, field).invoke(found -> {
            if (found.stream().anyMatch(record -> record.status() == Lifecycle.DOOMED)) {
                throw Refusal.about(Problem.INVALID_STATE, field, "names a doomed " + kind.noun());
            }
        });
    }

    /** Refuses unless every one of the suppliers is verified. The fields are {@code vendor_ids} and its like, under the path. */
    public static Uni<?> verified(Transaction tx, Function<Source.Type, List<UUID>> named, String path) {
        return verified(tx, Vendor.KIND, named.apply(Source.Type.VENDOR), path)
                .chain(() -> verified(tx, Manufacturer.KIND, named.apply(Source.Type.MANUFACTURER), path));
    }

    private static <T extends Source> Uni<?> verified(Transaction tx, Kind<T> kind, List<UUID> ids, String path) {
        String field = path + kind.noun() + "_ids";
        return all(tx, kind, ids, field).invoke(found -> {
            for (Source supplier : found) {
                if (supplier.status() != Source.Status.VERIFIED) {
                    throw Refusal.about(
                            Problem.INVALID_STATE, field, "names " + supplier.code() + ", which is not verified");
                }
            }
        });
    }

    private static <T extends Identified> Uni<List<T>> all(
            Transaction tx, Kind<T> kind, Collection<UUID> ids, String field) {
        if (ids.isEmpty()) {
            return Uni.createFrom().item(List.of());
        }
        return tx.shareAll(kind, Where.ids(ids), Binder.DEFAULT_MAX_SIZE).invoke(found -> {
            if (found.size() < Set.copyOf(ids).size()) {
                throw Refusal.notFound(field);
            }
        });
    }
}
