package io.beltmix.console.line;

import io.beltmix.console.dashboard.DashboardCommand;
import io.beltmix.console.demo.DemoCommand;
import io.beltmix.console.quality.LabCommand;
import io.beltmix.console.quality.LimitsCommand;
import io.beltmix.console.quality.LotCommand;
import java.util.List;

/** This package's commands, in the order of the help page. */
public final class LineCommands {
    public static final List<Class<?>> ALL = List.of(
            DemoCommand.class,
            RunCommand.class,
            ServeCommand.class,
            ActivateCommand.class,
            TailCommand.class,
            LimitsCommand.class,
            LotCommand.class,
            LabCommand.class,
            DashboardCommand.class);

    private LineCommands() {}
}
