package io.shelfwire.cli.output;

import java.util.Locale;

/** A progress bar on the error stream. With no terminal it is a line for each quarter, which suits a log. */
public final class Progress implements AutoCloseable {

    private static final int WIDTH = 30;

    private final String what;
    private final boolean live = Terminal.isPresent();
    private long shown = -1;

    public Progress(String what) {
        this.what = what;
    }

    public void show(long done, long total) {
        long percent = total <= 0 ? 0 : Math.min(100, 100 * done / total);
        long step = live ? percent : percent / 25;
        if (step != shown && total > 0) {
            shown = step;
            String bar = "#".repeat((int) (WIDTH * percent / 100));
            System.err.printf(
                    Locale.ROOT,
                    "%s%-11s [%-" + WIDTH + "s] %3d%%%s",
                    live ? "\r" : "",
                    what,
                    bar,
                    percent,
                    live ? "" : "\n");
        }
    }

    @Override
    public void close() {
        System.err.print(live && shown >= 0 ? "\n" : "");
    }
}
