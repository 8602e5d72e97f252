package io.beltmix.console.terminal;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.apache.kafka.common.errors.InterruptException;

/** A command that has succeeded unless it throws. */
public abstract class Subcommand extends CommandPart implements Callable<Integer> {
    protected abstract void run() throws IOException, InterruptedException;

    /** An interrupt is how a command that runs until stopped is stopped. */
    @Override
    public final Integer call() throws IOException {
        try {
            run();
        } catch (InterruptedException | InterruptException stop) {
            err().flush();
        }
        return 0;
    }
}
