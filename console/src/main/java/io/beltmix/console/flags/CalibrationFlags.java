package io.beltmix.console.flags;

import io.beltmix.adapters.scan.Capture;
import io.beltmix.console.terminal.CommandPart;
import io.beltmix.console.terminal.TextTable;
import io.beltmix.streams.stored.StoredFiles;
import io.beltmix.unmixing.Calibration;
import io.beltmix.unmixing.Model;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.Bands;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to unmix, and the calibration that they give for spectra on any bands. */
public final class CalibrationFlags extends CommandPart {
    @Option(names = "--model", paramLabel = "MODEL", description = "A model from 'train'.")
    private @Nullable Path modelFile;

    @Option(
            names = "--calibration",
            paramLabel = "FILE",
            description = "The sensor's calibration from 'calibrate'. Without one, the model is"
                    + " resampled to the spectra's bands.")
    private @Nullable Path calibrationFile;

    public boolean isGiven() {
        return modelFile != null || calibrationFile != null;
    }

    public Optional<Path> calibrationFile() {
        return Optional.ofNullable(calibrationFile);
    }

    /** Reads the files. */
    public Choice open() throws IOException {
        Model model = modelFile == null ? null : StoredFiles.readModel(modelFile);

        if (calibrationFile == null) {
            if (model == null) {
                throw wrongUsage("Give --model, --calibration, or both.");
            }
            return new Choice(model.calibration(), model, err());
        }
        Calibration given = StoredFiles.readCalibration(calibrationFile).calibration();
        if (model != null && !model.isSourceOf(given)) {
            throw new BadInputException("It was made from another model than " + modelFile
                            + ". Calibrate again with this model, or leave out --model.")
                    .at(calibrationFile);
        }
        return new Choice(given, null, err());
    }

    /** The given calibration, or the model on whatever bands come. */
    public static final class Choice {
        private static final int REMEMBERED = 16;

        private final Calibration first;
        private final @Nullable Model model;
        private final PrintWriter err;
        private final Deque<Calibration> made = new ArrayDeque<>();
        private final Set<String> said;
        private final AbsorbanceWarning absorbance;

        private Choice(Calibration first, @Nullable Model model, PrintWriter err) {
            this.first = first;
            this.model = model;
            this.err = err;
            said = new HashSet<>(first.notes());
            absorbance = new AbsorbanceWarning(err);
        }

        /** The given calibration, or the model's own. All have its materials and extras. */
        public Calibration first() {
            return first;
        }

        /**
         * The calibration for a file's capture of the given number, counted from 0. Errors and warnings name the file.
         */
        public Calibration forCapture(Path file, long number, Capture capture) {
            try {
                Calibration calibration = forBands(capture.bands());
                absorbance.look(file, number, calibration, capture.spectra());
                return calibration;
            } catch (BadInputException unfit) {
                throw unfit.at(file);
            }
        }

        /** The calibration for spectra on these bands. What is new to say about it goes to standard error. */
        public Calibration forBands(Bands bands) {
            if (model == null) {
                first.requireBands(bands);
                return first;
            }
            for (Calibration known : made) {
                if (known.bands().equals(bands)) {
                    return known;
                }
            }
            Calibration calibration = model.calibrate(bands);
            calibration.notes().stream()
                    .filter(said::add)
                    .forEach(note -> err.println("Warning: " + TextTable.printable(note)));
            if (made.size() == REMEMBERED) {
                made.removeLast();
            }
            made.addFirst(calibration);
            return calibration;
        }
    }
}
