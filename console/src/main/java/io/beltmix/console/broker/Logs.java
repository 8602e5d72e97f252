package io.beltmix.console.broker;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.rolling.FixedWindowRollingPolicy;
import ch.qos.logback.core.rolling.RollingFileAppender;
import ch.qos.logback.core.rolling.SizeBasedTriggeringPolicy;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.nio.file.Path;
import org.slf4j.LoggerFactory;

/** Keeps the libraries' logs off the screen, unless {@code BELTMIX_DEBUG} is set. Logback finds it as a service. */
public final class Logs extends ContextAwareBase implements Configurator {
    /** A log file that is being written. */
    public interface LogFile extends AutoCloseable {
        @Override
        void close();
    }

    @Override
    public ExecutionStatus configure(LoggerContext context) {
        String debug = System.getenv("BELTMIX_DEBUG");
        context.getLogger(Logger.ROOT_LOGGER_NAME)
                .setLevel(debug == null ? Level.OFF : Level.toLevel(debug, Level.WARN));
        if (debug != null) {
            ConsoleAppender<ILoggingEvent> screen = new ConsoleAppender<>();
            screen.setTarget("System.err");
            attach(context, screen);
        }
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    /** Writes warnings to the file, which is set aside at 10 MB. Three older ones are kept. */
    public static LogFile toFile(Path file) {
        LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
        RollingFileAppender<ILoggingEvent> appender = new RollingFileAppender<>();
        appender.setFile(file.toString());
        FixedWindowRollingPolicy older = new FixedWindowRollingPolicy();
        older.setContext(context);
        older.setParent(appender);
        older.setFileNamePattern(file.toString().replace('\\', '/').replaceAll("[()%]", "\\\\$0") + ".%i");
        older.setMaxIndex(3);
        older.start();
        SizeBasedTriggeringPolicy<ILoggingEvent> full = new SizeBasedTriggeringPolicy<>();
        full.setContext(context);
        full.start();
        appender.setRollingPolicy(older);
        appender.setTriggeringPolicy(full);
        attach(context, appender);
        Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
        Level before = root.getLevel();
        root.setLevel(before.equals(Level.OFF) ? Level.WARN : before);
        context.getLogger("io.beltmix").setLevel(Level.INFO);
        return () -> {
            root.setLevel(before);
            root.detachAppender(appender);
            appender.stop();
        };
    }

    private static void attach(LoggerContext context, OutputStreamAppender<ILoggingEvent> appender) {
        PatternLayoutEncoder line = new PatternLayoutEncoder();
        line.setContext(context);
        line.setPattern("%d{ISO8601} %-5level %logger{0}: %msg%n");
        line.start();
        appender.setContext(context);
        appender.setEncoder(line);
        appender.start();
        context.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
    }
}
