package io.beltmix.console.terminal;

import io.beltmix.unmixing.Progress;
import java.io.PrintWriter;

/**
 * One line on standard error that says what long work is doing, and is wiped at the end. It shows on a terminal only.
 */
public final class ProgressLine implements Progress, AutoCloseable {
    private static final long FIRST_NANOS = 400_000_000;
    private static final long EVERY_NANOS = 100_000_000;
    private static final int WIDTH = 78;

    private final PrintWriter err;
    private final boolean shown;
    private final long start = System.nanoTime();
    private long due = start + FIRST_NANOS;
    private boolean written;

    public ProgressLine(PrintWriter err) {
        this(err, true);
    }

    private ProgressLine(PrintWriter err, boolean wanted) {
        this.err = err;
        shown = wanted && isTerminal("err");
    }

    /** For a command that prints results meanwhile: where those go to the terminal, they are progress enough. */
    public static ProgressLine besideResults(PrintWriter err) {
        return new ProgressLine(err, !isTerminal("out"));
    }

    /** Java cannot tell this for a single stream, so the launcher says it, in a system property. */
    private static boolean isTerminal(String stream) {
        return System.getProperty("beltmix.terminal", "").contains(stream);
    }

    @Override
    public synchronized void report(String activity) {
        long now = System.nanoTime();
        if (shown && now - due > 0) {
            due = now + EVERY_NANOS;
            written = true;
            write((now - start) / 1_000_000_000 + " s  " + TextTable.printable(activity));
        }
    }

    @Override
    public synchronized void close() {
        if (written) {
            write("");
            written = false;
        }
    }

    private void write(String line) {
        err.print(String.format("\r%-" + WIDTH + "." + WIDTH + "s\r", line));
        err.flush();
    }
}
