package io.beltmix.unmixing.learning.trust;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.PrincipalAxes;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.prediction.kernel.AffineMap;
import io.beltmix.unmixing.prediction.kernel.LaneBlock;
import java.util.List;

/**
 * Measures a spectrum's white noise. The probes are the ripples of a {@link Binning}, less all that the training
 * spectra's own features put into them, so that noise shows even beside sharp features.
 */
public record NoiseProbes(AffineMap map) {
    // The features are so many principal axes, with at least so many spectra or bands for each. By judgement.
    private static final int MOST_AXES = 12;
    private static final int PER_AXIS = 4;
    private static final int MOST_SPECTRA = 500; // A cap on work, by judgement.

    /** There are none where the bands are too few to tell noise from signal. */
    public static NoiseProbes of(Binning binning, double[][] spectra) {
        int count = Math.max(1, Math.min(MOST_AXES, Math.min(spectra.length, binning.bands()) / PER_AXIS));
        double[][] axes = PrincipalAxes.of(
                        Matrices.pick(spectra, TrainingSet.thinned(spectra.length, MOST_SPECTRA)), count)
                .axes();
        List<AffineMap.Row> rows = binning.map().rows();
        return new NoiseProbes(AffineMap.of(Matrices.of(binning.measuresNoise() ? binning.bins() : 0, bin -> {
            AffineMap.Row ripple = rows.get(2 * bin + 1);
            double[] probe = new double[binning.bands()];
            System.arraycopy(ripple.weights(), 0, probe, ripple.firstBand(), ripple.weights().length);
            return Vectors.minus(probe, Matrices.combine(Matrices.apply(axes, probe), axes));
        })));
    }

    /** The variance of the noise, as a part of the squared mean reflectance, from the features of {@link #map}. */
    public double noise(LaneBlock features, int first, int pixel, double level) {
        double sum = 0;
        for (int probe = first; probe < first + map.size(); probe++) {
            sum += (double) features.get(probe, pixel) * features.get(probe, pixel);
        }
        return sum / (Math.max(1, map.size()) * level * level);
    }

    public double[] noises(double[][] spectra) {
        LaneBlock features = map.applyNarrow(spectra);
        return Vectors.of(spectra.length, i -> noise(features, 0, i, Vectors.mean(spectra[i])));
    }
}
