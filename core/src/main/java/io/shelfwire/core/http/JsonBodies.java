package io.shelfwire.core.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shelfwire.core.json.Json;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.MessageBodyReader;
import jakarta.ws.rs.ext.Provider;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveResourceInfo;
import org.jboss.resteasy.reactive.server.spi.ServerMessageBodyWriter;
import org.jboss.resteasy.reactive.server.spi.ServerRequestContext;

/** Hands routes their request as a checked record, and writes their envelope. */
@Provider
@Consumes(MediaType.APPLICATION_JSON)
@Produces(MediaType.APPLICATION_JSON)
public final class JsonBodies implements MessageBodyReader<Record>, ServerMessageBodyWriter<Envelope<?>> {

    @Override
    public boolean isReadable(Class<?> type, Type generic, Annotation[] annotations, MediaType media) {
        return type.isRecord();
    }

    @Override
    public Record readFrom(
            Class<Record> type,
            Type generic,
            Annotation[] annotations,
            MediaType media,
            MultivaluedMap<String, String> headers,
            InputStream alreadyRead) {
        return Call.current().bind(type);
    }

    @Override
    public boolean isWriteable(Class<?> type, Type generic, Annotation[] annotations, MediaType media) {
        return type == Envelope.class;
    }

    @Override
    public boolean isWriteable(Class<?> type, Type generic, ResteasyReactiveResourceInfo route, MediaType media) {
        return type == Envelope.class;
    }

    /** In one write. Through a stream, a long answer would take a system call for every 8 KB. */
    @Override
    public void writeResponse(Envelope<?> envelope, Type generic, ServerRequestContext context) {
        // A call that was cut off has had its answer.
        if (!context.serverResponse().headWritten()) {
            context.serverResponse().end(Json.show(envelope).getBytes(UTF_8));
        }
    }

    @Override
    public void writeTo(
            Envelope<?> envelope,
            Class<?> type,
            Type generic,
            Annotation[] annotations,
            MediaType media,
            MultivaluedMap<String, Object> headers,
            OutputStream out)
            throws IOException {
        out.write(Json.show(envelope).getBytes(UTF_8));
    }
}
