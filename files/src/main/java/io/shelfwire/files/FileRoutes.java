package io.shelfwire.files;

import io.shelfwire.core.Settings;
import io.shelfwire.core.Side;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Edge;
import io.shelfwire.core.secret.Secrets;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.mutiny.core.buffer.Buffer;
import io.vertx.mutiny.core.http.HttpServerRequest;
import io.vertx.mutiny.core.http.HttpServerResponse;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.function.BiFunction;

/** Serves the own store's signed URLs, streaming both ways. The signature is the only credential. */
@Singleton
final class FileRoutes {

    private final Chunks chunks;
    private final Links links;

    FileRoutes(Chunks chunks, Links links) {
        this.chunks = chunks;
        this.links = links;
    }

    void install(@Observes Router router, Settings settings) {
        if (settings.plays(Side.QUERY)) {
            router.get(Edge.STREAMED + "*").handler(routing -> serve(routing, this::download));
        }
        if (settings.plays(Side.COMMAND)) {
            router.put(Edge.STREAMED + "*").handler(routing -> serve(routing, this::upload));
        }
    }

    private static void serve(RoutingContext routing, BiFunction<Call, HttpServerRequest, Uni<Void>> route) {
        Call call = Call.current();
        Uni.createFrom()
                .deferred(() -> route.apply(call, HttpServerRequest.newInstance(routing.request())))
                .subscribe()
                .with(done -> {}, call::fail);
    }

    /** Always as an attachment, so that no browser runs what somebody uploaded. */
    private Uni<Void> download(Call call, HttpServerRequest request) {
        HttpServerResponse response = request.response();
        return chunks.find(signedKey(call, Links.DOWNLOAD))
                .map(found ->
                        found.orElseThrow(() -> new Refusal(Problem.NOT_FOUND, "There is no such file, or no longer.")))
                .invoke(content -> response.putHeader("content-type", content.type())
                        .putHeader("content-length", Long.toString(content.sizeBytes()))
                        .putHeader("content-disposition", "attachment")
                        .putHeader("x-content-type-options", "nosniff"))
                .chain(content -> chunks.read(content, chunk -> response.write(Buffer.newInstance(chunk))))
                .chain(() -> response.end());
    }

    private Uni<Void> upload(Call call, HttpServerRequest request) {
        String type = call.header("content-type").orElse("application/octet-stream");
        String md5 = call.parameter("md5").orElse("");
        String maxBytes = call.parameter("max_bytes").orElse("");
        String signedType =
                call.parameter("type").filter(Links.ANY_TYPE::equals).orElse(type);
        if (!md5.matches("[0-9a-f]*") || !maxBytes.matches("\\d{1,18}")) {
            throw Refusal.about(Problem.INVALID_LINK, "signature", "is not for this size and checksum");
        }
        String key = signedKey(call, Links.upload(signedType, maxBytes, md5));
        String length =
                call.header("content-length").orElseThrow(() -> Refusal.invalid("content-length", "is required"));
        if (Long.parseLong(length) > Long.parseLong(maxBytes)) {
            throw Refusal.about(Problem.PAYLOAD_TOO_LARGE, "content-length", "must be at most " + maxBytes);
        }
        if (call.header("expect").isPresent()) {
            request.response().writeContinue();
        }
        Multi<Buffer> body = request.isEnded() ? Multi.createFrom().empty() : request.toMulti();
        return chunks.write(key, type, checked(body, md5).map(Buffer::getDelegate))
                .chain(() -> request.response().end());
    }

    /** Fails at its end if the link names a checksum that the bytes do not have. */
    private static Multi<Buffer> checked(Multi<Buffer> body, String md5) {
        if (md5.isEmpty()) {
            return body;
        }
        MessageDigest digest = Secrets.md5();
        return body.invoke(piece -> digest.update(piece.getBytes()))
                .onCompletion()
                .invoke(() -> {
                    if (!HexFormat.of().formatHex(digest.digest()).equals(md5)) {
                        throw Refusal.invalid("body", "does not have the MD5 that was declared for it");
                    }
                });
    }

    private String signedKey(Call call, String use) {
        call.requireWellFormed();
        String key = call.path().substring(Math.min(call.path().length(), Edge.STREAMED.length()));
        links.require(
                key,
                use,
                call.parameter("expires").orElse(""),
                call.parameter("signature").orElse(""));
        return key;
    }
}
