package io.beltmix.unmixing.learning.assay;

import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.trust.AssayUncertainty;
import io.beltmix.unmixing.learning.trust.Screen;
import io.beltmix.unmixing.prediction.Reader;
import io.beltmix.unmixing.prediction.assay.AssayEstimate;
import io.beltmix.unmixing.prediction.assay.AssayWorkspace;
import io.beltmix.unmixing.prediction.kernel.AffineMap;
import io.beltmix.unmixing.prediction.kernel.CompiledMap;
import io.beltmix.unmixing.prediction.kernel.LaneBlock;
import io.beltmix.unmixing.reading.Reading;
import io.beltmix.unmixing.reading.Readings;
import io.beltmix.unmixing.reading.Status;
import io.beltmix.unmixing.spectrum.Spectra;
import java.util.List;

/**
 * Reads assays into the last extras of the readings. Beside shares, it leaves it to them to tell belt and foreign
 * material, and can only make their status worse.
 */
public final class AssayReader implements Reader {
    private final AssayCalibration calibration;
    private final int[] places;
    private final AssayWorkspace workspace;
    private final CompiledMap binning;
    private final int firstProbe;
    private Screen screen;
    private final boolean beatsMean;
    private final double[] spectrum;
    private final float[] results;
    private final double[] novelties;
    private Spectra repaired;
    private LaneBlock bins;
    private double noise;
    private int[] masked = new int[1];

    public AssayReader(AssayCalibration calibration) {
        this.calibration = calibration;
        places = calibration.selection().places();
        workspace = new AssayWorkspace(calibration.estimator());
        AffineMap ofBins = CompiledMap.padded(calibration.screening().binning().map());
        firstProbe = ofBins.size();
        binning = new CompiledMap(
                AffineMap.stack(List.of(ofBins, calibration.probes().map())));
        screen = new Screen(calibration.screening(), 1);
        beatsMean = calibration.uncertainties().stream().anyMatch(AssayUncertainty::beatsMean);
        spectrum = new double[places.length];
        novelties = new double[calibration.titles().size()];
        results = new float[2 * novelties.length];
        repaired = new Spectra(places.length, 1, new float[places.length]);
        bins = binning.newProduct(1);
    }

    /** The logarithm makes one dead band outweigh all the others, so every spectrum is repaired first. */
    @Override
    public void transform(Spectra capture) {
        int pixels = capture.pixels();
        if (repaired.pixels() != pixels) {
            repaired = new Spectra(places.length, pixels, new float[places.length * pixels]);
            bins = binning.newProduct(pixels);
            screen = new Screen(calibration.screening(), Math.min(LaneBlock.TILE, pixels));
            masked = new int[pixels];
        }
        for (int pixel = 0; pixel < pixels; pixel++) {
            for (int band = 0; band < places.length; band++) {
                spectrum[band] = capture.value(places[band], pixel);
            }
            masked[pixel] = screen.repair(spectrum);
            for (int band = 0; band < places.length; band++) {
                repaired.values()[band * pixels + pixel] = (float) spectrum[band];
            }
        }
        binning.apply(LaneBlock.of(repaired), pixels, bins);
        workspace.transform(repaired);
    }

    @Override
    public void correctScale() {
        workspace.correctScale();
    }

    @Override
    public void invert(Readings readings) {
        boolean alone = readings.materials() == 0;
        for (int pixel = 0; pixel < masked.length; pixel++) {
            int lane = pixel % LaneBlock.TILE;
            if (lane == 0) {
                screen.look(bins, 0, pixel, Math.min(LaneBlock.TILE, masked.length - pixel));
            }
            if (!readings.status(pixel).hasShares()) {
                continue;
            }
            Status seen = screen.status(lane);
            Status own = seen.hasShares() && masked[pixel] >= 0
                    ? estimate(pixel)
                    : seen == Status.BELT ? seen : Status.UNUSABLE;
            if (!own.hasShares()) {
                readings.clear(pixel, own);
                continue;
            }
            for (int i = 0; i < results.length; i++) {
                readings.setExtra(pixel, readings.extras() - results.length + i, results[i]);
            }
            if (alone) {
                Status status = seen == Status.FOREIGN ? seen : beatsMean ? own : Status.EXTRAPOLATED;
                readings.setVerdict(
                        pixel,
                        status,
                        (float) (screen.level(lane) / calibration.brightness()),
                        (float) screen.residual(lane),
                        masked[pixel],
                        0);
            } else {
                Status status = readings.status(pixel) == Status.OK ? own : readings.status(pixel);
                readings.setVerdict(
                        pixel,
                        status,
                        readings.scale(pixel),
                        readings.residual(pixel),
                        Math.max(masked[pixel], readings.maskedBands(pixel)),
                        readings.noisePart(pixel));
            }
        }
    }

    /** Reads one spectrum by itself. */
    Reading read(double[] reflectance) {
        Readings readings = new Readings(0, results.length, 1);
        transform(Spectra.of(reflectance));
        correctScale();
        invert(readings);
        return readings.reading(0);
    }

    /** The last spectrum's novelty for each assay, as far as its noise does not explain it. */
    double[] novelties() {
        return Vectors.of(
                novelties.length,
                assay -> calibration.uncertainties().get(assay).own(novelties[assay], noise));
    }

    private Status estimate(int pixel) {
        AssayEstimate estimate = workspace.invert(pixel);
        noise = calibration.probes().noise(bins, firstProbe, pixel, screen.level(pixel % LaneBlock.TILE));
        Status status = Status.OK;
        for (int assay = 0; assay < novelties.length; assay++) {
            AssayUncertainty uncertainty = calibration.uncertainties().get(assay);
            double value = estimate.values()[assay] - calibration.bias()[assay];
            novelties[assay] = estimate.novelties()[assay];
            double deviation = uncertainty.deviation(value, novelties[assay], noise);
            results[2 * assay] = (float) uncertainty.range().possible(value);
            results[2 * assay + 1] = (float) deviation;
            if (!Float.isFinite(results[2 * assay] + results[2 * assay + 1])) {
                return Status.UNUSABLE;
            }
            status = uncertainty.vouches(value, deviation, novelties[assay], noise) ? status : Status.EXTRAPOLATED;
        }
        return status;
    }
}
