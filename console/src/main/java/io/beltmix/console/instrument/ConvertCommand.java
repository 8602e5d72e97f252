package io.beltmix.console.instrument;

import io.beltmix.adapters.format.ReadOptions;
import io.beltmix.adapters.scan.Capture;
import io.beltmix.adapters.scan.Scan;
import io.beltmix.adapters.table.CsvOut;
import io.beltmix.console.flags.ReadingFlags;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.Bands;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "convert",
        description = "Print any readable file as CSV: one row a spectrum, and one column a wavelength in nm.",
        footer = {
            "%nExamples:",
            "  beltmix convert scans/*.asd > spectra.csv",
            "  beltmix convert cube.hdr --white white.hdr --dark dark.hdr",
            "  beltmix convert 'library.hdr#Kaolinite CM9'"
        })
public final class ConvertCommand implements Runnable {
    private static final int WAVELENGTH_DIGITS = 10;

    @Spec
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Instrument files or sheets, all on the same bands.")
    private List<Path> files;

    @Option(names = "--as-stored", description = "Print the stored numbers, such as counts, instead of reflectance.")
    private boolean asStored;

    @Mixin
    private ReadingFlags reading;

    private @Nullable Bands columns;

    @Override
    public void run() {
        ReadOptions options =
                asStored ? reading.options().withPurpose(ReadOptions.Purpose.AS_STORED) : reading.options();
        PrintWriter out = spec.commandLine().getOut();
        for (Path file : files) {
            try (Scan scan = Scan.open(file, options)) {
                for (Capture capture : scan) {
                    printHeaderOnce(file, capture.bands(), out);
                    print(capture, out);
                    if (out.checkError()) {
                        return;
                    }
                }
            }
        }
    }

    private void printHeaderOnce(Path file, Bands bands, PrintWriter out) {
        if (columns == null) {
            columns = bands;
            CsvOut header = new CsvOut().text("sample");
            Arrays.stream(bands.wavelengthsNm()).forEach(nm -> header.significant(nm, WAVELENGTH_DIGITS));
            out.print(header.endRow().take());
        } else if (!bands.matches(columns)) {
            throw new BadInputException("It has " + bands + ", and the rows before it have " + columns
                            + ". One table has one set of wavelengths, so convert it on its own.")
                    .at(file);
        }
    }

    private static void print(Capture capture, PrintWriter out) {
        for (int pixel = 0; pixel < capture.spectra().pixels(); pixel++) {
            StringBuilder row = new StringBuilder(
                    new CsvOut().text(capture.sampleName(pixel)).take());
            for (int band = 0; band < capture.spectra().bands(); band++) {
                row.append(',').append(capture.spectra().value(band, pixel));
            }
            out.append(row).append('\n');
        }
    }
}
