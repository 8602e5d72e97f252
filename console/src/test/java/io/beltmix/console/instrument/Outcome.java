package io.beltmix.console.instrument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.beltmix.console.Beltmix;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** What a command printed, with ways to read the table of {@code convert}. */
record Outcome(int status, String out, String err) {
    static Outcome of(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
        int status = Beltmix.run(new PrintWriter(out), new PrintWriter(err), words);
        return new Outcome(status, out.toString(), err.toString());
    }

    /** The folder of real instrument files. The test is skipped without it. */
    static Path referenceFormats() {
        String reference = System.getProperty("beltmix.reference", "");
        Path formats = Path.of(reference, "formats");
        assumeTrue(!reference.isEmpty() && Files.isDirectory(formats), "The reference files are absent.");
        return formats;
    }

    Outcome done() {
        assertThat(status).as(err).isZero();
        return this;
    }

    String error() {
        assertThat(status).as(err).isOne();
        return err;
    }

    List<String> rows() {
        return done().out.lines().skip(1).toList();
    }

    double[] wavelengthsNm() {
        return Arrays.stream(done().out.lines().findFirst().orElseThrow().split(","))
                .skip(1)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    double[] spectrum(int row) {
        String[] cells = rows().get(row).split(",");
        return Arrays.stream(cells, cells.length - wavelengthsNm().length, cells.length)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
