package io.shelfwire.query.path;

import static java.util.Objects.requireNonNull;

import io.shelfwire.core.Service;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Answer;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Envelope;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;

@Path("/")
public class StatRoutes {

    public record Stat(Service service, String status) {}

    @GET
    @Path("/{service: uas|usm|ofm|pvm|pmc|ics|pcm|ipm|rbs|sfm}/stat")
    @Access(Permission.ANYONE)
    @Operation(summary = "Check that a service answers")
    public Envelope<Stat> stat(@org.jboss.resteasy.reactive.RestPath("service") String service) {
        Call call = Call.current();
        return call.answer(Answer.of(new Stat(requireNonNull(call.service()), "ok")));
    }
}
