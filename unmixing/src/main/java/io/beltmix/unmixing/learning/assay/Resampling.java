package io.beltmix.unmixing.learning.assay;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.learning.transfer.BandOverlap;
import io.beltmix.unmixing.learning.transfer.Transfer;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.KnownSample;
import io.beltmix.unmixing.spectrum.KnownSamples;
import java.util.Arrays;
import java.util.Iterator;

/** Takes spectra to other bands, in the way of the shares' transfer. */
final class Resampling {
    private Resampling() {}

    static BandOverlap overlap(Bands model, Bands sensor) {
        return BandOverlap.of(set(model, new double[0][]), sensor, band -> true);
    }

    static double[][] of(Bands from, double[][] spectra, Bands to) {
        return from.matches(to)
                ? spectra
                : Transfer.resample(set(from, spectra), to).spectra();
    }

    static KnownSamples of(KnownSamples sheet, Bands to) {
        double[][] spectra = of(sheet.bands(), Matrices.of(sheet.samples(), KnownSample::reflectance), to);
        Iterator<double[]> next = Arrays.asList(spectra).iterator();
        return AssaySheets.withSpectra(sheet, to, row -> next.next());
    }

    /** Neither use looks at the shares, beyond asking for more bands than two materials need. */
    private static TrainingSet set(Bands bands, double[][] spectra) {
        return new TrainingSet(bands, new double[1][2], spectra, false);
    }
}
