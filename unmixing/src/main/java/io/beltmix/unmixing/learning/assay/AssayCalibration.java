package io.beltmix.unmixing.learning.assay;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.calibration.BandSelection;
import io.beltmix.unmixing.learning.trust.AssayUncertainty;
import io.beltmix.unmixing.learning.trust.Screening;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.parameters.SinglePrecision;
import io.beltmix.unmixing.prediction.assay.AssayEstimator;
import io.beltmix.unmixing.spectrum.Assays;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.KnownSamples;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The part of a calibration that gives assays.
 *
 * @param fingerprint that of the model which it comes from
 * @param level the training samples' usual mean reflectance
 * @param bias for each assay, what is taken off it
 * @param samples the training samples as this sensor would see them, on the bands that are used
 */
public record AssayCalibration(
        String fingerprint,
        BandSelection selection,
        AssayEstimator estimator,
        Screening screening,
        double level,
        List<AssayUncertainty> uncertainties,
        double[] bias,
        KnownSamples samples,
        boolean scaleCorrection) {
    public List<String> titles() {
        return samples.assays();
    }

    /** Each assay's title, followed by that of its deviation. */
    public List<String> extras() {
        return titles().stream()
                .flatMap(title -> Stream.of(title, title + Assays.DEVIATION))
                .toList();
    }

    /** This calibration for a sensor that has its sensor's bands at the given places. */
    public AssayCalibration onSensor(Bands sensor, int[] places) {
        BandSelection moved = new BandSelection(
                sensor,
                Arrays.stream(selection.places()).map(band -> places[band]).toArray());
        return new AssayCalibration(
                fingerprint, moved, estimator, screening, level, uncertainties, bias, samples, scaleCorrection);
    }

    public AssayCalibration with(Screening other) {
        return with(other, uncertainties, new double[bias.length]);
    }

    public AssayCalibration withBias(double[] more) {
        return with(screening, uncertainties, more);
    }

    AssayCalibration with(Screening otherScreening, List<AssayUncertainty> otherUncertainties, double[] moreBias) {
        return new AssayCalibration(
                fingerprint,
                selection,
                estimator,
                otherScreening,
                level,
                otherUncertainties,
                Vectors.plus(bias, moreBias),
                samples,
                scaleCorrection);
    }

    /** The training samples on all the sensor's bands, with NaN in those that are not used. */
    public KnownSamples sensorSamples() {
        return AssaySheets.withSpectra(samples, selection.sensor(), row -> selection.spread(row.reflectance()));
    }

    /**
     * What PLS makes of some of the sensor's spectra, when it learns from the same samples: a row of assays for each.
     */
    public double[][] byPls(double[][] spectra) {
        double[][] used = Matrices.map(spectra, spectrum -> Vectors.pick(spectrum, selection.places()));
        return new AssayFit(AssaySet.of(samples), List.of(), scaleCorrection)
                .byPls(Matrices.map(
                        used, spectrum -> Screening.bridged(spectrum).orElse(spectrum)));
    }

    public Parameters toParameters() {
        return Parameters.group(
                "assays",
                Parameters.of("fingerprint", fingerprint),
                selection.toParameters(),
                estimator.toParameters(),
                screening.toParameters(),
                Parameters.of("level", level),
                Parameters.group(
                        "uncertainties",
                        uncertainties.stream()
                                .map(AssayUncertainty::toParameters)
                                .toList()),
                Parameters.of("bias", bias),
                AssaySheets.toParameters(samples, SinglePrecision::of),
                Parameters.of("scaleCorrection", scaleCorrection ? 1 : 0));
    }

    public static AssayCalibration from(Parameters stored) {
        return new AssayCalibration(
                stored.text("fingerprint"),
                BandSelection.from(stored.part("placement")),
                AssayEstimator.from(stored.part("estimator")),
                Screening.from(stored.part("criteria")),
                stored.number("level"),
                stored.part("uncertainties").parts().stream()
                        .map(AssayUncertainty::from)
                        .toList(),
                stored.vector("bias"),
                AssaySheets.from(stored.part("samples"), SinglePrecision::matrix),
                stored.number("scaleCorrection") > 0);
    }
}
