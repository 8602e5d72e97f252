package io.beltmix.unmixing.learning.calibration;

import io.beltmix.unmixing.learning.trust.Diagnostics;
import io.beltmix.unmixing.learning.trust.Screen;
import io.beltmix.unmixing.prediction.Estimate;
import io.beltmix.unmixing.prediction.EstimatorWorkspace;
import io.beltmix.unmixing.prediction.Reader;
import io.beltmix.unmixing.prediction.kernel.AffineMap;
import io.beltmix.unmixing.prediction.kernel.CompiledMap;
import io.beltmix.unmixing.reading.Readings;
import io.beltmix.unmixing.reading.Status;
import io.beltmix.unmixing.spectrum.Spectra;
import java.util.List;

/** Reads shares, their deviations and the method's own extras, and gives each pixel its first status. */
public final class ShareReader implements Reader {
    private final BandSelection selection;
    private final double[] bias;
    private final CompiledMap map;
    private final int firstDiagnostic;
    private final EstimatorWorkspace workspace;
    private final Diagnostics diagnostics;
    private final Screen screen;
    private final double[] shares;
    private final double[] usedBands;
    private final Spectra repaired;
    private final float[] repairedFeatures;
    private float[] features = new float[0];
    private boolean[] hasScale = new boolean[0];
    private Spectra spectra;

    public ShareReader(Predictor predictor, BandSelection selection) {
        this.selection = selection;
        bias = predictor.bias();
        AffineMap ofMethod = CompiledMap.padded(predictor.estimator().map());
        AffineMap ofBins = predictor.limits().binning().map();
        firstDiagnostic = ofMethod.size();
        map = new CompiledMap(AffineMap.stack(List.of(ofMethod, ofBins)).onBands(selection.places()));
        workspace = new EstimatorWorkspace(predictor.estimator());
        diagnostics = new Diagnostics(predictor.limits());
        screen = diagnostics.screen();
        shares = new double[bias.length];
        usedBands = new double[selection.places().length];
        repaired = new Spectra(
                selection.sensor().count(), 1, new float[selection.sensor().count()]);
        repairedFeatures = new float[map.stride()];
        spectra = repaired;
    }

    @Override
    public void transform(Spectra capture) {
        spectra = capture;
        if (hasScale.length != capture.pixels()) {
            features = new float[Math.multiplyExact(capture.pixels(), map.stride())];
            hasScale = new boolean[capture.pixels()];
        }
        map.apply(capture, features);
    }

    @Override
    public void correctScale() {
        for (int pixel = 0; pixel < hasScale.length; pixel++) {
            hasScale[pixel] = workspace.correctScale(features, pixel * map.stride());
        }
    }

    @Override
    public void invert(Readings readings) {
        for (int pixel = 0; pixel < hasScale.length; pixel++) {
            Status seen = screen.look(features, pixel * map.stride() + firstDiagnostic);
            if (seen == Status.BELT || (seen == Status.OK && hasScale[pixel] && !screen.hasSpike())) {
                conclude(readings, pixel, seen, features, pixel * map.stride(), 0);
            } else {
                readAgain(readings, pixel);
            }
        }
    }

    /** The slower way, for a pixel that may have dead or saturated bands: bridge them, and take all steps again. */
    private void readAgain(Readings readings, int pixel) {
        int[] places = selection.places();
        for (int band = 0; band < places.length; band++) {
            usedBands[band] = spectra.value(places[band], pixel);
        }
        int masked = screen.repair(usedBands);
        if (masked < 0) {
            conclude(readings, pixel, Status.UNUSABLE, repairedFeatures, 0, 0);
            return;
        }
        for (int band = 0; band < places.length; band++) {
            repaired.values()[places[band]] = (float) usedBands[band];
        }
        map.apply(repaired, repairedFeatures);
        boolean found = workspace.correctScale(repairedFeatures, 0);
        Status seen = screen.look(repairedFeatures, firstDiagnostic);
        conclude(readings, pixel, found || !seen.hasShares() ? seen : Status.UNUSABLE, repairedFeatures, 0, masked);
    }

    private void conclude(Readings readings, int pixel, Status seen, float[] source, int first, int masked) {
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
        double widest = 0;
        for (int material = 0; material < shares.length; material++) {
            double deviation = diagnostics.deviation(estimate, material);
            widest = Math.max(widest, deviation);
            readings.setShare(pixel, material, (float) (100 * shares[material] / sum), (float) (100 * deviation));
        }
        for (int extra = 0; extra < estimate.extras().length; extra++) {
            readings.setExtra(pixel, extra, (float) estimate.extras()[extra]);
        }
        readings.setVerdict(
                pixel, diagnostics.status(estimate.shares(), widest), scale, (float) screen.residual(), masked, (float)
                        diagnostics.noisePart());
    }
}
