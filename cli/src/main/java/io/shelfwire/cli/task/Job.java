package io.shelfwire.cli.task;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.cli.Failure;
import io.shelfwire.cli.remote.Connection;
import io.shelfwire.client.Fields;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** A bulk job, as the platform last showed it. */
record Job(Connection connection, JsonNode shown) {

    private static final Set<String> AT_WORK = Set.of("validating", "committing", "running");
    private static final long POLL_MILLIS = 100;

    /** Calls one of the routes that take the job's id. */
    Job then(String route) {
        return new Job(
                connection, connection.postPatiently("/ipm/bulk/" + route, Fields.of("job_id", shown.path("job_id"))));
    }

    /** The job once it is no longer at work. */
    Job await(Consumer<Job> meanwhile) {
        Job job = this;
        for (long pause = POLL_MILLIS;
                AT_WORK.contains(job.field("status").asText());
                pause = Math.min(5 * POLL_MILLIS, pause + 10)) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(pause));
            job = job.then("job/get");
            meanwhile.accept(job);
        }
        if (job.field("status").asText().equals("failed")) {
            throw new Failure(job.field("error").asText()
                    + (job.count("applied") == 0
                            ? ""
                            : " " + job.count("applied")
                                    + " rows were applied. To go on: shelfwire ipm bulk-import-commit --job-id "
                                    + shown.path("job_id").asText()));
        }
        return job;
    }

    JsonNode field(String name) {
        return shown.path("job").path(name);
    }

    long count(String name) {
        return field("counts").path(name).asLong();
    }
}
