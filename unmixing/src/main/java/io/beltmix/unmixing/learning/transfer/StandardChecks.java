package io.beltmix.unmixing.learning.transfer;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.trust.ApplicabilityDomain;
import io.beltmix.unmixing.prediction.simplex.Simplex;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Warnings about standards that disagree with the rest. */
final class StandardChecks {
    private static final double ODD_BRIGHTNESS = 1.1; // As a factor on the others'. By judgement.
    // A standard is mislabelled if one this far off in composition fits it so many times better. By judgement.
    private static final double OTHER_COMPOSITION = 0.3;
    private static final double BETTER_FIT = 2;
    // An odd misfit passes this part of the contrast, and so many medians: fewer with few standards. By judgement.
    private static final double ODD_CONTRAST = 0.5;
    private static final double ODD_MEDIANS = 2.5;
    private static final double ODD_MEDIANS_PER_OTHER = 0.8;
    private static final double DARK_FLOOR = 0.2; // Of the RMS, to keep dark bands quiet. By judgement.

    private StandardChecks() {}

    static List<String> of(List<Standard> standards, ApplicabilityDomain domain) {
        List<String> notes = new ArrayList<>();
        for (Standard standard : standards) {
            if (!domain.covers(standard.shares())) {
                notes.add("Standard " + standard.name()
                        + " is far from every training sample, so the model can only guess how the "
                        + "training sensor would see it. Use standards within the trained range.");
            }
        }
        if (standards.size() > 1) {
            checkShapes(standards, notes);
            checkBrightness(standards, notes);
        }
        return notes;
    }

    private static void checkBrightness(List<Standard> standards, List<String> notes) {
        double usual = Vectors.median(Vectors.of(standards, Standard::brightness));
        Standard odd = standards.stream()
                .max(Comparator.comparingDouble(standard -> Math.abs(Math.log(standard.brightness() / usual))))
                .orElseThrow();
        double rest = Vectors.median(standards.stream()
                .filter(other -> !other.equals(odd))
                .mapToDouble(Standard::brightness)
                .toArray());
        double ratio = odd.brightness() / rest;
        if (ratio > ODD_BRIGHTNESS || ratio < 1 / ODD_BRIGHTNESS) {
            notes.add(String.format(
                    Locale.ROOT,
                    "Standard %s is %.0f%% %s than the rest would have it. Check its height and packing.",
                    odd.name(),
                    100 * Math.abs(ratio - 1),
                    ratio > 1 ? "brighter" : "darker"));
        }
    }

    /** A gain that all standards share drops out when each is divided by their mean. */
    private static void checkShapes(List<Standard> standards, List<String> notes) {
        double[][] scans = contrasts(Matrices.of(standards, Standard::scan));
        double[][] references = contrasts(Matrices.of(standards, Standard::reference));
        double[] misfits = Vectors.of(scans.length, i -> Vectors.distance(scans[i], references[i]));
        double contrast = Vectors.rms(Vectors.of(scans.length, i -> Vectors.norm(references[i])));
        // One wrong standard among n moves their mean, and so gives each of the others 1/(n-1) of its own misfit.
        double standingOut =
                Math.min(ODD_MEDIANS, ODD_MEDIANS_PER_OTHER * (scans.length - 1)) * Vectors.median(misfits);
        for (int i = 0; i < scans.length; i++) {
            double[] scan = scans[i];
            int nearest = IntStream.range(0, scans.length)
                    .boxed()
                    .min(Comparator.comparingDouble(other -> Vectors.distance(scan, references[other])))
                    .orElseThrow();
            Standard standard = standards.get(i);
            Standard lookalike = standards.get(nearest);
            boolean elsewhere = Simplex.distance(standard.shares(), lookalike.shares()) > OTHER_COMPOSITION;
            if (elsewhere && misfits[i] > BETTER_FIT * Vectors.distance(scan, references[nearest])) {
                notes.add("Standard " + standard.name()
                        + " disagrees with the rest: it looks like the composition given for "
                        + lookalike.name() + ". Check its label.");
            } else if (misfits[i] > ODD_CONTRAST * contrast && misfits[i] > standingOut) {
                notes.add("Standard " + standard.name()
                        + " disagrees with the rest: its spectrum has another shape than the model "
                        + "expects. Check its label, and scan it again.");
            }
        }
    }

    private static double[][] contrasts(double[][] spectra) {
        double[][] directions = Matrices.map(spectra, Vectors::unit);
        double[] mean = Matrices.mean(directions);
        double least = DARK_FLOOR * Vectors.rms(mean);
        return Matrices.map(
                directions,
                row -> Vectors.of(row.length, band -> (row[band] - mean[band]) / Math.max(least, mean[band])));
    }
}
