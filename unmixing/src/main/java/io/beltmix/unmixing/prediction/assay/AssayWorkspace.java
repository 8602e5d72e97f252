package io.beltmix.unmixing.prediction.assay;

import io.beltmix.unmixing.prediction.kernel.CompiledMap;
import io.beltmix.unmixing.prediction.kernel.LaneBlock;
import io.beltmix.unmixing.spectrum.Spectra;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** An {@link AssayEstimator} at work on one thread: the three steps, for one capture at a time. */
public final class AssayWorkspace {
    private final AssayEstimator estimator;

    private final CompiledMap map;
    private final int[] starts;
    private final SpaceSolver[] solvers;
    private final AssayEstimate estimate;
    private Spectra channels;
    private LaneBlock features;

    public AssayWorkspace(AssayEstimator estimator) {
        this.estimator = estimator;

        List<View> views = estimator.views();
        map = CompiledMap.dense(
                views.stream().flatMap(view -> Arrays.stream(view.matrix())).toArray(double[][]::new));
        starts = new int[views.size() + 1];
        for (int view = 0; view < views.size(); view++) {
            starts[view + 1] = starts[view] + views.get(view).matrix().length;
        }
        solvers = estimator.spaces().stream()
                .map(space -> new SpaceSolver(space, views.get(space.view()), starts[space.view()]))
                .toArray(SpaceSolver[]::new);
        estimate = new AssayEstimate(new double[estimator.assays()], new double[estimator.assays()]);
        channels = new Spectra(
                estimator.absorbance().channels(),
                1,
                new float[estimator.absorbance().channels()]);
        features = map.newProduct(1);
    }

    /** Estimates some spectra . This is for training. */
    public static List<AssayEstimate> estimate(AssayEstimator estimator, double[][] spectra) {
        AssayWorkspace workspace = new AssayWorkspace(estimator);
        workspace.transform(Spectra.of(spectra));
        workspace.correctScale();
        return IntStream.range(0, spectra.length)
                .mapToObj(pixel -> workspace.invert(pixel).copy())
                .toList();
    }

    public void transform(Spectra capture) {
        if (channels.pixels() != capture.pixels()) {
            channels = new Spectra(channels.bands(), capture.pixels(), new float[channels.bands() * capture.pixels()]);
            features = map.newProduct(capture.pixels());
        }
        estimator.absorbance().apply(capture, channels.values());
        map.apply(LaneBlock.of(channels), channels.pixels(), features);
    }

    public void correctScale() {
        for (int view = 0; view + 1 < starts.length; view++) {
            if (estimator.views().get(view).scaled()) {
                for (int pixel = 0; pixel < channels.pixels(); pixel++) {
                    normalise(pixel, starts[view], starts[view + 1]);
                }
            }
        }
    }

    /** One pixel's assays, in a value that the next call overwrites. They are not finite if its spectrum is not. */
    public AssayEstimate invert(int pixel) {
        Arrays.fill(estimate.values(), 0);
        Arrays.fill(estimate.novelties(), 0);
        for (SpaceSolver solver : solvers) {
            solver.add(features, pixel, estimate);
        }
        return estimate;
    }

    private void normalise(int pixel, int first, int end) {
        double square = Double.MIN_NORMAL;
        for (int i = first; i < end; i++) {
            square += (double) features.get(i, pixel) * features.get(i, pixel);
        }
        double factor = 1 / Math.sqrt(square);
        for (int i = first; i < end; i++) {
            features.set(i, pixel, (float) (factor * features.get(i, pixel)));
        }
    }
}
