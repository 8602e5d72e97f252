package io.beltmix.console.broker;

import io.beltmix.unmixing.spectrum.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * The user's Beltmix folder, where {@code serve} keeps its data and leaves its address for the other commands. It is
 * {@code ~/.beltmix}, unless the property {@code beltmix.home} or the variable {@code BELTMIX_HOME} names another.
 */
public final class Home {
    private Home() {}

    public static Path folder() {
        String given = System.getProperty("beltmix.home", System.getenv("BELTMIX_HOME"));
        return given == null || given.isBlank() ? Path.of(System.getProperty("user.home"), ".beltmix") : Path.of(given);
    }

    /** The broker of this user's running {@code serve}. A note left by a killed one does not count. */
    static Optional<String> served() throws IOException {
        List<String> lines;
        try {
            lines = Files.readAllLines(note());
        } catch (NoSuchFileException none) {
            return Optional.empty();
        }
        boolean alive = lines.size() >= 3
                && lines.get(1).matches("\\d{1,18}")
                && ProcessHandle.of(Long.parseLong(lines.get(1)))
                        .filter(process -> Math.abs(startSecond(process) - parse(lines.get(2))) <= 60)
                        .isPresent();
        return alive ? Optional.of(lines.get(0)) : Optional.empty();
    }

    static void refuseSecondServe() throws IOException {
        Optional<String> other = served();
        if (other.isPresent()) {
            throw new BadInputException("'beltmix serve' is already running, with its broker at " + other.get()
                    + ". Stop it first, or give this one a BELTMIX_HOME of its own.");
        }
    }

    /** Leaves the address until the result is closed. */
    static AutoCloseable announce(String address) throws IOException {
        Path note = note();
        ProcessHandle self = ProcessHandle.current();
        Path draft = Files.createDirectories(folder()).resolve("serve." + self.pid());
        Files.write(draft, List.of(address, Long.toString(self.pid()), Long.toString(startSecond(self))));
        Files.move(draft, note, StandardCopyOption.ATOMIC_MOVE);
        return () -> Files.deleteIfExists(note);
    }

    private static long parse(String number) {
        return number.matches("\\d{1,18}") ? Long.parseLong(number) : 0;
    }

    private static long startSecond(ProcessHandle process) {
        return process.info().startInstant().map(Instant::getEpochSecond).orElse(0L);
    }

    private static Path note() {
        return folder().resolve("serve.address");
    }
}
