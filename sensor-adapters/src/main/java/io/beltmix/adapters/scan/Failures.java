package io.beltmix.adapters.scan;

import io.beltmix.unmixing.spectrum.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Gives every failure to read a file the form of a sentence that begins with the place. */
final class Failures {
    private Failures() {}

    interface Reading<T> {
        T run() throws IOException;
    }

    static <T> T at(Object place, Reading<T> reading) {
        try {
            return reading.run();
        } catch (BadInputException bad) {
            throw bad.at(place);
        } catch (UncheckedIOException failure) {
            throw unreadable(Objects.requireNonNull(failure.getCause())).at(place);
        } catch (IOException failure) {
            throw unreadable(failure).at(place);
        }
    }

    private static BadInputException unreadable(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return new BadInputException("There is no such file. Check the path.", failure);
        }
        String cause = failure instanceof AccessDeniedException ? "permission denied" : failure.getMessage();
        return new BadInputException("The file cannot be read (" + cause + ").", failure);
    }
}
