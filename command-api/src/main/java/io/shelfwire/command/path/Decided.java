package io.shelfwire.command.path;

import io.shelfwire.core.http.Answer;
import java.util.Optional;

/** A command whose work is done. Until it has been committed, nobody may be told. */
record Decided<R, T>(Transaction tx, Optional<IdempotencyKey> key, R result, Answer<T> answer) {}
