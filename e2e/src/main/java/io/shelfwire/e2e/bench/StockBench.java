package io.shelfwire.e2e.bench;

import io.shelfwire.client.Fields;
import io.shelfwire.client.Tenant;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;

/** Sells one item from every connection at once, and then reads it as its facility's ledger grows tenfold. */
record StockBench(Shop shop, Load load) {

    /** The hot item gets this many of each receipt's lines, so its own card grows with the ledger. */
    private static final int HOT_LINES = 10;

    void run(Duration warmUp, Duration time, int entries) throws InterruptedException, ExecutionException {
        load.flatOut(warmUp.dividedBy(2), shop::hotSale);
        shop.awaitReadTables();
        Bench.heading();
        long began = System.nanoTime();
        Stopwatch sales = load.flatOut(time, shop::hotSale);
        shop.awaitReadTables();
        Bench.report("sale of one hot item", sales.count() / ((System.nanoTime() - began) / 1e9), sales);
        for (int size : List.of(entries / 10, entries)) {
            while (ledgerSize() < size) {
                load.times(Math.min(2000, (int) (size - ledgerSize()) / Shop.RECEIPT_LINES + 1), this::receipt);
            }
            long reached = ledgerSize();
            for (String route : List.of("get", "card/list")) {
                load.flatOut(warmUp.dividedBy(16), () -> read(route));
                Stopwatch reads = load.flatOut(time, () -> read(route));
                Bench.report(
                        "stock/%s, %,d entries".formatted(route, reached),
                        reads.count() / (double) time.toSeconds(),
                        reads);
            }
        }
    }

    /** A position's revision counts its movements. */
    private long ledgerSize() {
        shop.awaitReadTables();
        return shop.tenant().api().drain("/ics/stock/list", "items").stream()
                .mapToLong(position -> position.path("revision").asLong())
                .sum();
    }

    private String receipt() {
        List<Tenant.Line> lines = IntStream.range(0, Shop.RECEIPT_LINES)
                .mapToObj(line -> new Tenant.Line(line < HOT_LINES ? hot() : shop.anyVariant(), 1))
                .toList();
        return Wire.request(
                "POST",
                "/ics/receive/record",
                shop.headers(),
                Tenant.receipt(lines).toString());
    }

    private String read(String route) {
        return Wire.request(
                "POST",
                "/ics/stock/" + route,
                shop.headers(),
                Fields.of("variant_id", hot()).toString());
    }

    private String hot() {
        return shop.variants().get(0);
    }
}
