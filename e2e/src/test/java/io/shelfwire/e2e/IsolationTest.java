package io.shelfwire.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Response;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Requests;
import io.shelfwire.e2e.harness.Routes;
import io.shelfwire.e2e.harness.Showroom;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Sends one org's ids to every route of another. {@link AccessMatrixTest} does the same for OFM and USM, and {@code OrderTest} for SFM. */
class IsolationTest extends EndToEnd {

    /** Lists, which answer a filter that matches nothing with nothing. */
    private static final Pattern LISTS = Pattern.compile(".*/(list|search|group|query|suggest)|GET /pvm/\\w+");

    /** These create a record under an id that its org chooses. */
    private static final Set<String> CHOOSE_THEIR_IDS = Set.of("/pmc/pack/create", "/pvm/recommendation/rule/set");

    private static final Showroom SHOWROOM = new Showroom(newTenant(), STACK.runtime());

    @Test
    void noRouteFindsAnotherOrgsIds() {
        Requests requests = new Requests(SHOWROOM.fields());
        Api stranger = newTenant().api();
        int events = SHOWROOM.tenant().feed().size();

        assertThat(routes()).hasSizeGreaterThan(100).allSatisfy(route -> {
            List<Response> answers = choicesOfIds(route)
                    .map(ids -> route.call(stranger, requests.of(route.request(), ids)))
                    .toList();

            // A choice of optional ids may be one that the route does not take, but not every choice.
            assertThat(answers)
                    .as(route.path() + " "
                            + answers.stream()
                                    .map(answer -> answer.envelope().path("error"))
                                    .toList())
                    .allMatch(answer -> answer.status() == 400 || foundNothing(answer))
                    .anyMatch(IsolationTest::foundNothing);
        });
        assertThat(SHOWROOM.tenant().feed()).hasSize(events);
    }

    @Test
    void noRouteTakesAnotherOrgsIdAmongItsOwn() {
        Requests theirs = new Requests(SHOWROOM.fields());
        Showroom own = new Showroom(newTenant(), STACK.runtime());
        ObjectNode ours = own.fields();

        assertThat(routes()).allSatisfy(route -> Requests.names(route.request())
                .filter(Requests::isId)
                .forEach(id -> {
                    String name = id.replaceAll("s$", "");
                    Requests mixed = new Requests(ours.deepCopy().set(name, theirs.id(name)));
                    Response answer = route.call(own.tenant().api(), mixed.of(route.request(), List.of(id)));

                    assertThat(answer.status() != 200 || foundNothing(answer))
                            .as(route.path() + " " + id)
                            .isTrue();
                }));
    }

    private static List<Routes.Route> routes() {
        return Routes.of(PLATFORM).stream()
                .filter(route -> route.schemes().contains("apiKey")
                        && !route.isIdentity()
                        && !route.path().startsWith("/sfm/")
                        && !CHOOSE_THEIR_IDS.contains(route.path()))
                .filter(route -> Requests.names(route.request()).anyMatch(Requests::isId))
                .toList();
    }

    /** Each id that the request may hold, beside those that it must; and all of them at once. */
    private static Stream<List<String>> choicesOfIds(Routes.Route route) {
        List<String> ids = Requests.names(route.request())
                .filter(Requests::isId)
                .distinct()
                .toList();
        return Stream.concat(ids.stream().map(List::of), Stream.of(ids));
    }

    private static boolean foundNothing(Response answer) {
        if (answer.status() != 200) {
            return answer.status() == 404;
        }
        return LISTS.matcher(answer.method() + " " + answer.path().split("\\?", 2)[0])
                        .matches()
                && (answer.data().isArray()
                        ? answer.data().isEmpty()
                        : answer.data().valueStream().filter(JsonNode::isArray).allMatch(JsonNode::isEmpty));
    }
}
