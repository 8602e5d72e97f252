package io.beltmix.benchmarks.accuracy;

import io.beltmix.benchmarks.figures.Figure;
import io.beltmix.unmixing.Evaluation;
import io.beltmix.unmixing.Model;
import io.beltmix.unmixing.reading.Status;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.SampleSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * The Bézier paper's noise experiment (Table III), with other minerals and simulated sensors. The standards are
 * single scans, as noisy as the mixtures.
 */
public final class Noise {
    private static final double PUBLISHED_DENOISED = 4.19;

    private Noise() {}

    public static List<Figure> measure(Reference data) {
        SampleSet lab = Minerals.measured(data, Bands.evenly(400, 2400, 2001)).lattice(7);
        Minerals sensor = Minerals.measured(data, Bands.evenly(400, 2400, 1024)).throughOtherOptics();
        Model fitted = Reference.train(lab, Reference.method("bezier"));
        Model published = Reference.train(lab, Reference.method("bezier-paper"));
        List<Figure> figures = new ArrayList<>();
        for (int decibels = 30; decibels <= 50; decibels += 5) {
            Random random = new Random(decibels);
            SampleSet standards = sensor.noisy(sensor.lattice(1), decibels, random);
            SampleSet test = sensor.mixtures(2_000, decibels, random);
            double ofPaper = Evaluation.of(published.calibrate(standards), test)
                    .accuracy()
                    .ae();
            Evaluation ours = Evaluation.of(fitted.calibrate(standards), test);
            String name = "Noise at " + decibels + " dB, ";
            figures.add(Figure.of(name + "bezier-paper", ofPaper));
            figures.add(Figure.of(name + "bezier", ours.accuracy().ae()).atMost(Math.min(ofPaper, PUBLISHED_DENOISED)));
            figures.add(Figure.of(name + "errors within two deviations, %", 100 * ours.covered()));
            double good = 100.0 * ours.count(Status.OK) / test.samples().size();
            figures.add(Figure.of(name + "flagged, %", 100 - good));
        }
        return figures;
    }
}
