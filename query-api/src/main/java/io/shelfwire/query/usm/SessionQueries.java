package io.shelfwire.query.usm;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.access.SessionTouches;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.paging.Cursor;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.usm.Session;
import io.shelfwire.core.usm.SessionHolder;
import io.shelfwire.core.usm.ShownSession;
import io.shelfwire.query.path.Queries;
import io.shelfwire.query.path.Reader;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class SessionQueries {

    public record GetSession(String sessionGuid, @Nullable Boolean includeArchived) {}

    /** With {@code status: all} the three tokens are one and the same, and any of them will do. */
    public record ListSessions(
            @JsonUnwrapped SessionHolder holder,
            @JsonUnwrapped StatusFilter filter,
            @JsonUnwrapped Paging paging,
            @Nullable Cursor nextTokenActive,
            @Nullable Cursor nextTokenDoomed,
            @Nullable String labelPrefix,
            @Nullable String labelContains,
            @Nullable String captionContains,
            @Nullable Instant sinceExpiresAtUtc,
            @Nullable Instant untilExpiresAtUtc,
            @Nullable Boolean includeArchived,
            @Nullable Cursor archiveNextToken,
            @Nullable Instant archivedSince,
            @Nullable Instant archivedUntil) {

        Where matching(UUID user) {
            return Where.of("user_id = ?", user)
                    .andIfGiven("starts_with(lower(state->>'label'), lower(?))", labelPrefix)
                    .andIfGiven("strpos(lower(state->>'label'), lower(?)) > 0", labelContains)
                    .andIfGiven("strpos(lower(state->>'caption'), lower(?)) > 0", captionContains)
                    .andIfGiven(Session.EXPIRY + " >= ?", sinceExpiresAtUtc)
                    .andIfGiven(Session.EXPIRY + " <= ?", untilExpiresAtUtc);
        }

        Paging recentPage() {
            return new Paging(
                    paging.limit(),
                    Stream.of(paging.nextToken(), nextTokenActive, nextTokenDoomed)
                            .filter(Objects::nonNull)
                            .findFirst()
                            .orElse(null));
        }
    }

    public record SessionList(
            List<ShownSession> sessions,

            @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable Cursor nextToken,

            @Nullable Cursor nextTokenActive,
            @Nullable Cursor nextTokenDoomed,
            List<ShownSession> archivedSessions,

            @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable Cursor archiveNextToken) {}

    private static final String ARCHIVED_AT = Session.EXPIRY + " + interval '" + Session.ARCHIVED_AFTER + "'";

    private final Queries queries;
    private final SessionTouches touches;
    private final Clock clock;

    SessionQueries(Queries queries, SessionTouches touches, Clock clock) {
        this.queries = queries;
        this.touches = touches;
        this.clock = clock;
    }

    @POST
    @Path("/usm/session/validate")
    @Access(Permission.ANYONE)
    @Operation(summary = "Check a session, and move its expiry if it slides")
    public Uni<Envelope<ShownSession>> validate(SessionHolder holder) {
        return queries.current(reader -> live(reader, holder).chain(session -> touches.slide(session)
                .map(expiry -> new ShownSession(holder.secret(), session.state(), session.createdAt(), expiry))));
    }

    @POST
    @Path("/usm/session/get")
    @Access(Permission.ANYONE)
    @Operation(summary = "Get a session, live or ended, without moving its expiry")
    public Uni<Envelope<ShownSession>> get(GetSession request) {
        Instant now = clock.instant();
        Where session = new SessionHolder(request.sessionGuid())
                .session()
                .andIfGiven(ARCHIVED_AT + " > ?", Boolean.TRUE.equals(request.includeArchived()) ? null : now);
        return queries.current(reader -> reader.find(Session.KIND, session)
                .map(found -> ShownSession.of(found.orElseThrow(Session::unknown), request.sessionGuid(), now)));
    }

    @POST
    @Path("/usm/session/list")
    @Access(Permission.ANYONE)
    @Operation(summary = "List your own sessions, newest first")
    public Uni<Envelope<SessionList>> list(ListSessions request) {
        return queries.current(
                reader -> live(reader, request.holder()).call(touches::slide).chain(own -> {
                    Instant now = clock.instant();
                    Where matching = request.matching(own.state().userId());
                    Where recent = matching.and(request.filter().choose(Session.live(now)))
                            .and(ARCHIVED_AT + " > ?", now);
                    Where archived = matching.and(
                                    Boolean.TRUE.equals(request.includeArchived())
                                            ? Where.of(ARCHIVED_AT + " <= ?", now)
                                            : Where.of("false"))
                            .andIfGiven(ARCHIVED_AT + " >= ?", request.archivedSince())
                            .andIfGiven(ARCHIVED_AT + " <= ?", request.archivedUntil());
                    Function<Stored<Session>, ShownSession> show =
                            session -> ShownSession.of(session, request.holder().secret(), now);
                    return reader.pageNewestFirst(Session.KIND, recent, request.recentPage())
                            .chain(page -> reader.pageNewestFirst(
                                            Session.KIND,
                                            archived,
                                            new Paging(request.paging().limit(), request.archiveNextToken()))
                                    .map(old -> {
                                        Cursor alias = request.filter().isAll() ? page.nextToken() : null;
                                        return new SessionList(
                                                page.map(show).items(),
                                                page.nextToken(),
                                                alias,
                                                alias,
                                                old.map(show).items(),
                                                old.nextToken());
                                    }));
                }));
    }

    private Uni<Stored<Session>> live(Reader reader, SessionHolder holder) {
        return reader.find(Session.KIND, holder.session()).map(found -> Session.requireLive(found, clock.instant()));
    }
}
