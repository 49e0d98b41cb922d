package io.shelfwire.query.ics;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ics.Transfer;
import io.shelfwire.core.ics.TransferShipment;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.store.Wrapper;
import io.shelfwire.query.path.Queries;
import io.shelfwire.query.path.Reader;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** The transfers that leave or reach a facility, and their shipments. Lists are newest first. */
@Path("/")
public class TransferQueries {

    public enum Direction {
        INBOUND,
        OUTBOUND;

        /** With no direction, both. */
        static Where where(@Nullable Direction direction, UUID facility) {
            return direction == null
                    ? Transfer.involving(facility)
                    : Where.of(direction == INBOUND ? "dest_logical_guid = ?" : "source_logical_guid = ?", facility);
        }
    }

    public record GetTransfer(UUID transferId) {}

    public record ListTransfers(
            Transfer.@Nullable Status status,
            @Nullable Direction direction,
            @JsonUnwrapped Paging paging) {}

    public record Transfers(
            List<Stored<Transfer>> transfers, @JsonUnwrapped Page<Stored<Transfer>> page) {}

    public record GetShipment(UUID shipmentId) {}

    public record OneShipment(Stored<TransferShipment> shipment) implements Wrapper {}

    public record ListShipments(
            @Nullable UUID transferId,
            TransferShipment.@Nullable Status status,
            @Nullable Direction direction,
            @JsonUnwrapped Paging paging) {}

    public record Shipments(
            List<Stored<TransferShipment>> shipments,
            @JsonUnwrapped Page<Stored<TransferShipment>> page) {}

    private final Queries queries;

    TransferQueries(Queries queries) {
        this.queries = queries;
    }

    @POST
    @Path("/ics/transfer/request/get")
    @Access(Permission.READ_STOCK)
    @Operation(summary = "Get a transfer")
    public Uni<Envelope<Transfer.One>> transfer(GetTransfer request) {
        return queries.current(reader -> reader.get(
                        Transfer.KIND, seen(reader, null).and(Where.id(request.transferId())), "transfer_id")
                .map(Transfer.One::new));
    }

    @POST
    @Path("/ics/transfer/request/list")
    @Access(Permission.READ_STOCK)
    @Operation(summary = "List transfers, inbound, outbound or both")
    public Uni<Envelope<Transfers>> transfers(ListTransfers request) {
        return queries.current(reader -> reader.searching()
                .pageNewestFirst(
                        Transfer.KIND,
                        seen(reader, request.direction()).and(Where.status(request.status())),
                        request.paging())
                .map(page -> new Transfers(page.items(), page)));
    }

    @POST
    @Path("/ics/transfer/shipment/get")
    @Access(Permission.READ_STOCK)
    @Operation(summary = "Get a transfer's shipment, with any exceptions")
    public Uni<Envelope<OneShipment>> shipment(GetShipment request) {
        return queries.current(reader -> reader.get(
                        TransferShipment.KIND, seen(reader, null).and(Where.id(request.shipmentId())), "shipment_id")
                .map(OneShipment::new));
    }

    @POST
    @Path("/ics/transfer/shipment/list")
    @Access(Permission.READ_STOCK)
    @Operation(summary = "List transfers' shipments, inbound, outbound or both")
    public Uni<Envelope<Shipments>> shipments(ListShipments request) {
        Where filter = Where.status(request.status()).andIfGiven("transfer_id = ?", request.transferId());
        return queries.current(reader -> reader.searching()
                .pageNewestFirst(
                        TransferShipment.KIND, seen(reader, request.direction()).and(filter), request.paging())
                .map(page -> new Shipments(page.items(), page)));
    }

    private static Where seen(Reader reader, @Nullable Direction direction) {
        return Direction.where(direction, reader.caller().facility());
    }
}
