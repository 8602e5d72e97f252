package io.beltmix.console.instrument;

import io.beltmix.adapters.format.ReadOptions;
import io.beltmix.adapters.scan.SpectraCsv;
import io.beltmix.console.flags.ReadingFlags;
import io.beltmix.console.terminal.Subcommand;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "convert",
        description = "Print any readable file as CSV: one row a spectrum, and one column a wavelength in nm.",
        footer = {
            "%nExamples:",
            "  beltmix convert scans/*.asd > spectra.csv",
            "  beltmix convert cube.hdr --white white.hdr --dark dark.hdr",
            "  beltmix convert 'library.hdr#Kaolinite CM9'"
        })
public final class ConvertCommand extends Subcommand {

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Instrument files or sheets, all on the same bands.")
    private List<Path> files;

    @Option(names = "--as-stored", description = "Print the stored numbers, such as counts, instead of reflectance.")
    private boolean asStored;

    @Mixin
    private ReadingFlags reading;

    @Override
    protected void run() {
        ReadOptions options =
                asStored ? reading.options().withPurpose(ReadOptions.Purpose.AS_STORED) : reading.options();
        SpectraCsv.print(files, options, out());
    }
}
