package io.beltmix.console.terminal;

import java.io.PrintWriter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A command, or a group of its flags, with the way to the user's terminal. */
public abstract class CommandPart {
    @Spec
    private CommandSpec spec;

    /** For results. */
    protected final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    /** For progress, warnings and errors. */
    protected final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    /** Thrown, it ends the command with status 2 and a pointer to its help. */
    protected final ParameterException wrongUsage(String sentence) {
        return new ParameterException(spec.commandLine(), sentence);
    }
}
