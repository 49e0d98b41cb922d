package io.shelfwire.core.http;

import static java.util.Objects.requireNonNull;

import io.shelfwire.core.error.DatabaseFailure;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.json.Json;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.ws.rs.NotAllowedException;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** The one place where a failure becomes a response. */
final class ErrorMapper {

    private static final Logger LOG = Logger.getLogger(ErrorMapper.class);

    // The narrower types are named because Quarkus has mappers of its own for them.
    @ServerExceptionMapper({Throwable.class, NotFoundException.class, ConstraintViolationException.class})
    Response respond(Throwable failure) {
        Call call = Call.current();
        Envelope<Void> envelope = call.refuse(explain(failure, call));
        return Response.status(requireNonNull(envelope.error()).httpStatus())
                .type(MediaType.APPLICATION_JSON_TYPE)
                .entity(envelope)
                .build();
    }

    static Refusal explain(Throwable failure, Call call) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Refusal refusal) {
                return refusal;
            }
        }
        if (failure instanceof ConstraintViolationException broken) {
            return invalidParameter(broken.getConstraintViolations().iterator().next());
        }
        if (failure instanceof NotAllowedException) {
            return new Refusal(Problem.METHOD_NOT_ALLOWED, "This route does not take that method.");
        }
        if (failure instanceof WebApplicationException) {
            return new Refusal(Problem.NOT_FOUND, "There is no such route.");
        }
        if (DatabaseFailure.in(failure).filter(DatabaseFailure::timedOut).isPresent()) {
            return new Refusal(
                    Problem.DEPENDENCY_UNAVAILABLE, "The query took too long. Narrow it, or try again shortly.");
        }
        if (DatabaseFailure.in(failure)
                .filter(database -> database.unavailable() || database.lostRace())
                .isPresent()) {
            LOG.warnf("%s: the database is unavailable: %s", call.loggedPath(), failure.toString());
            return new Refusal(Problem.DEPENDENCY_UNAVAILABLE, "The database is unavailable. Try again shortly.");
        }
        LOG.errorf(failure, "%s failed, request %s, trace %s", call.loggedPath(), call.id(), call.traceId());
        return new Refusal(Problem.INTERNAL_ERROR, "The call failed. Quote its request_id to the operator.");
    }

    private static Refusal invalidParameter(ConstraintViolation<?> violation) {
        String field = "query";
        for (jakarta.validation.Path.Node node : violation.getPropertyPath()) {
            field = Json.fieldName(node.getName());
        }
        return Refusal.invalid(field, violation.getMessage());
    }
}
