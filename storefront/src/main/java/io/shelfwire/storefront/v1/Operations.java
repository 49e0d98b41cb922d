package io.shelfwire.storefront.v1;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.core.http.Call;
import io.shelfwire.storefront.Camel;
import io.shelfwire.storefront.Denial;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every operation, and the checks that come before any: the key, its rate limits, its scope, and only then the input. */
@Singleton
final class Operations {
    private final List<Operation> all;
    private final KeyGate gate;

    Operations(SelfOperations self, DeveloperOperations developer, CatalogOperations catalog, KeyGate gate) {
        this.all = Stream.of(self.all(), developer.all(), catalog.all())
                .flatMap(List::stream)
                .toList();
        this.gate = gate;
    }

    List<Operation> all() {
        return all;
    }

    Uni<Agent> admit(Operation operation, String key, Call call) {
        return gate.admit(key, call)
                .invoke(agent -> Optional.ofNullable(operation.scope()).ifPresent(agent::require));
    }

    static Uni<Reply> perform(
            Operation operation,
            Agent agent,
            Map<String, String> ids,
            ObjectNode body,
            @Nullable String idempotencyKey,
            Call call) {
        if (idempotencyKey != null && !idempotencyKey.matches("[ -~]{1,255}")) {
            throw Denial.Code.INVALID_IDEMPOTENCY_KEY.deny().about("Idempotency-Key");
        }
        return operation.work().apply(new Ask(operation, agent, ids, Camel.toSnake(body), idempotencyKey, call));
    }
}
