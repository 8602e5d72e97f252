package io.beltmix.unmixing;

import io.beltmix.unmixing.learning.calibration.BandSelection;
import io.beltmix.unmixing.learning.calibration.Predictor;
import io.beltmix.unmixing.learning.trust.Diagnostics;
import io.beltmix.unmixing.prediction.Estimate;
import io.beltmix.unmixing.prediction.EstimatorWorkspace;
import io.beltmix.unmixing.prediction.kernel.AffineMap;
import io.beltmix.unmixing.prediction.kernel.CompiledMap;
import io.beltmix.unmixing.prediction.kernel.Kernels;
import io.beltmix.unmixing.reading.Readings;
import io.beltmix.unmixing.reading.Status;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.Spectra;
import java.util.Arrays;
import java.util.List;

/**
 * Turns one sensor's spectra into readings, whatever the method: affine transform, scale correction, inversion.
 *
 * <p>It serves one thread, and owns scratch space, so keep it and use it again. Each step's result is valid until
 * the next capture is transformed. A pixel's reading does not depend on its neighbours.
 */
public final class Unmixer {
    private final BandSelection selection;
    private final double[] bias;
    private final CompiledMap map;
    private final int firstDiagnostic;
    private final EstimatorWorkspace workspace;
    private final Diagnostics diagnostics;
    private final Transformed transformed = new Transformed();
    private final Scaled scaled = new Scaled();
    private final double[] shares;
    private final double[] usedBands;
    private final Spectra repaired;
    private final float[] repairedFeatures;
    private float[] features = new float[0];
    private boolean[] hasScale = new boolean[0];
    private Readings readings;
    private Spectra spectra;

    Unmixer(Predictor predictor, BandSelection selection) {
        this.selection = selection;
        bias = predictor.bias();
        AffineMap ofMethod = CompiledMap.padded(predictor.estimator().map());
        AffineMap ofBins = predictor.limits().binning().map();
        firstDiagnostic = ofMethod.size();
        map = new CompiledMap(AffineMap.stack(List.of(ofMethod, ofBins)).onBands(selection.places()));
        workspace = new EstimatorWorkspace(predictor.estimator());
        diagnostics = new Diagnostics(predictor.limits());
        shares = new double[bias.length];
        usedBands = new double[selection.places().length];
        repaired = new Spectra(
                selection.sensor().count(), 1, new float[selection.sensor().count()]);
        repairedFeatures = new float[map.stride()];
        readings = new Readings(bias.length, predictor.estimator().extras().size(), 0);
        spectra = repaired;
    }

    /** Names the kernel that does the arithmetic, and says why if it is the slow one. */
    public static String kernel() {
        return Kernels.describe();
    }

    /** All three steps. */
    public Readings unmix(Spectra capture) {
        return transform(capture).correctScale().invert();
    }

    /** The affine transform: one matrix product takes each spectrum to a few features. */
    public Transformed transform(Spectra capture) {
        if (capture.bands() != selection.sensor().count()) {
            throw new BadInputException("The spectrum has " + capture.bands() + " bands, and the calibration is for "
                    + selection.sensor() + ".");
        }
        spectra = capture;
        if (readings.pixels() != capture.pixels()) {
            readings = new Readings(readings.materials(), readings.extras(), capture.pixels());
            features = new float[Math.multiplyExact(capture.pixels(), map.stride())];
            hasScale = new boolean[capture.pixels()];
        }
        map.apply(capture, features);
        return transformed;
    }

    /** A capture after the affine transform. */
    public final class Transformed {
        private Transformed() {}

        /** Takes each sample's own brightness out of its features. */
        public Scaled correctScale() {
            for (int pixel = 0; pixel < hasScale.length; pixel++) {
                hasScale[pixel] = workspace.correctScale(features, pixel * map.stride());
            }
            return scaled;
        }
    }

    /** A capture after scale correction. */
    public final class Scaled {
        private Scaled() {}

        /** Finds each pixel's composition, and judges it. */
        public Readings invert() {
            Arrays.fill(readings.table(), 0);
            for (int pixel = 0; pixel < hasScale.length; pixel++) {
                Status seen = diagnostics.screen(features, pixel * map.stride() + firstDiagnostic);
                if (seen == Status.BELT || (seen == Status.OK && hasScale[pixel] && !diagnostics.hasSpike())) {
                    conclude(pixel, seen, features, pixel * map.stride(), 0);
                } else {
                    readAgain(pixel);
                }
            }
            return readings;
        }
    }

    /** The slower way, for a pixel that may have dead or saturated bands: bridge them, and take all steps again. */
    private void readAgain(int pixel) {
        int[] places = selection.places();
        for (int band = 0; band < places.length; band++) {
            usedBands[band] = spectra.value(places[band], pixel);
        }
        int masked = diagnostics.repair(usedBands);
        if (masked < 0) {
            conclude(pixel, Status.UNUSABLE, repairedFeatures, 0, 0);
            return;
        }
        for (int band = 0; band < places.length; band++) {
            repaired.values()[places[band]] = (float) usedBands[band];
        }
        map.apply(repaired, repairedFeatures);
        boolean found = workspace.correctScale(repairedFeatures, 0);
        Status seen = diagnostics.screen(repairedFeatures, firstDiagnostic);
        conclude(pixel, found || !seen.hasShares() ? seen : Status.UNUSABLE, repairedFeatures, 0, masked);
    }

    private void conclude(int pixel, Status seen, float[] source, int first, int masked) {
        if (!seen.hasShares()) {
            readings.setVerdict(pixel, seen, 0, 0, 0, 0);
            return;
        }
        Estimate estimate = workspace.invert(source, first);
        double sum = 0;
        for (int material = 0; material < shares.length; material++) {
            double share = estimate.shares()[material] - bias[material];
            shares[material] = share < 0 ? 0 : share;
            sum += shares[material];
        }
        float scale = (float) diagnostics.scale(estimate.shares());
        if (!(sum > 0) || !Float.isFinite(scale)) {
            readings.setVerdict(pixel, Status.UNUSABLE, 0, 0, 0, 0);
            return;
        }
        for (int material = 0; material < shares.length; material++) {
            readings.setShare(pixel, material, (float) (100 * shares[material] / sum), (float)
                    (100 * diagnostics.deviation(estimate, material)));
        }
        for (int extra = 0; extra < readings.extras(); extra++) {
            readings.setExtra(pixel, extra, (float) estimate.extras()[extra]);
        }
        readings.setVerdict(
                pixel, diagnostics.status(estimate.shares()), scale, (float) diagnostics.residual(), masked, (float)
                        diagnostics.noisePart());
    }
}
