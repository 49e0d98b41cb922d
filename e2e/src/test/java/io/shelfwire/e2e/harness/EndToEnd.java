package io.shelfwire.e2e.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Platform;
import io.shelfwire.client.Response;
import io.shelfwire.client.RuntimeFile;
import io.shelfwire.client.Tenant;
import java.net.URI;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.AfterEach;

/** A black-box test against the shared stack. Any 500, and any response that is not as the OpenAPI document says, fails it. */
public abstract class EndToEnd {

    protected static final Stack STACK;
    protected static final Platform PLATFORM;
    private static final Recording RECORDING;

    static {
        try {
            RECORDING = new Recording();
            STACK = Stack.start();
            Runtime.getRuntime().addShutdownHook(new Thread(EndToEnd::stop));
            PLATFORM = Platform.at(STACK.runtime(), RECORDING);
            RECORDING.keep(Routes.fetch(PLATFORM, "/openapi.json"), Routes.fetch(PLATFORM, "/v1/openapi.json"));
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    @AfterEach
    void nothingBroke() {
        assertThat(RECORDING.takeFaults()).isEmpty();
    }

    protected static Platform platformAt(RuntimeFile runtime) {
        return Platform.at(runtime, RECORDING);
    }

    protected static Conformance conformance() {
        return RECORDING.conformance();
    }

    protected static Set<String> secretsGivenOut() {
        return RECORDING.secrets();
    }

    protected static Tenant newTenant() {
        return Tenant.found(PLATFORM);
    }

    /** A new product with this many units in stock. */
    protected static String stocked(Tenant tenant, int units) {
        String variant = tenant.newProduct(unique(), "A product");
        tenant.receive(line(variant, units)).data();
        return variant;
    }

    /** A new member of the org, invited with these further fields. */
    protected static Platform.Person join(Tenant tenant, Object... grant) {
        return join(PLATFORM, tenant, grant);
    }

    protected static Platform.Person join(Platform platform, Tenant tenant, Object... grant) {
        Platform.Person person = platform.newPerson();
        JsonNode invite = tenant.api()
                .post("/ofm/member/invite/create", Fields.of(grant).put("invitee_user_guid", person.userId()))
                .data();
        person.api()
                .post("/ofm/member/invite/accept", "code", invite.path("code"))
                .data();
        return person;
    }

    /** Changes a record as it was last read. The record's own fields name it, and these fields go on top. */
    protected static Response change(Api api, String path, JsonNode record, Object... fields) {
        ObjectNode request = Fields.of("expected_revision", record.path("revision"));
        record.propertyStream()
                .filter(field -> field.getKey().endsWith("_guid"))
                .forEach(field -> request.set(field.getKey(), field.getValue()));
        return api.post(path, request.<ObjectNode>setAll(Fields.of(fields)));
    }

    protected static Object[] with(Object[] further, Object... usual) {
        return Fields.with(further, usual);
    }

    protected static Tenant.Line line(String variant, Number qty) {
        return new Tenant.Line(variant, qty);
    }

    protected static String unique() {
        return "U" + UUID.randomUUID().toString().substring(0, 8).toUpperCase(Locale.ROOT);
    }

    protected static void assertRefused(Response response, int status, String tag) {
        assertThat(response.status() + " " + response.tag())
                .as(response.envelope().toString())
                .isEqualTo(status + " " + tag);
    }

    protected static void assertRefused(Response response, int status, String tag, String field) {
        assertRefused(response, status, tag);
        assertThat(response.field()).as(response.envelope().toString()).isEqualTo(field);
    }

    /** The text at a JSON pointer in each of these. */
    protected static List<String> each(Iterable<JsonNode> nodes, String pointer) {
        return StreamSupport.stream(nodes.spliterator(), false)
                .map(node -> node.at(pointer).asText())
                .toList();
    }

    /** Runs the calls from as many threads, let go at the same moment. */
    protected static <T> List<T> atOnce(int count, IntFunction<T> call) throws Exception {
        CyclicBarrier start = new CyclicBarrier(count);
        ExecutorService threads = Executors.newFixedThreadPool(count);
        try {
            List<T> results = new ArrayList<>();
            for (Future<T> result : threads.invokeAll(IntStream.range(0, count)
                    .<Callable<T>>mapToObj(number -> () -> {
                        start.await();
                        return call.apply(number);
                    })
                    .toList())) {
                results.add(result.get());
            }
            return results;
        } finally {
            threads.shutdownNow();
        }
    }

    /** Runs SQL in a transaction that keeps its locks until it is closed. */
    protected static Connection holding(String statement) throws SQLException {
        Connection connection = connect();
        connection.setAutoCommit(false);
        try (Statement sql = connection.createStatement()) {
            sql.execute(statement);
        }
        return connection;
    }

    private static Connection connect() throws SQLException {
        URI database = URI.create(STACK.runtime().postgresUrl());
        String[] login = database.getUserInfo().split(":", 2);
        return DriverManager.getConnection(
                "jdbc:postgresql://" + database.getHost() + ":" + database.getPort() + database.getPath(),
                login[0],
                login[1]);
    }

    /** Runs SQL as the database's owner, and gives the first column of any rows. */
    protected static List<String> sql(String statement) throws SQLException {
        List<String> values = new ArrayList<>();
        try (Connection connection = connect();
                Statement sql = connection.createStatement()) {
            for (ResultSet rows = sql.execute(statement) ? sql.getResultSet() : null; rows != null && rows.next(); ) {
                values.add(rows.getString(1));
            }
        }
        return values;
    }

    private static void stop() {
        try {
            STACK.close();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }
}
