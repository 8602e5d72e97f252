package io.beltmix.unmixing.prediction.assay;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.prediction.assay.AssayEstimator.Member;
import io.beltmix.unmixing.prediction.assay.AssayEstimator.Space;
import io.beltmix.unmixing.prediction.kernel.CompiledMap;
import io.beltmix.unmixing.prediction.kernel.LaneBlock;
import java.util.Arrays;

/** Evaluates the regressions of one space, which share the distances to the landmarks. It serves one thread. */
final class SpaceSolver {
    private final int start;
    private final double[] centre;
    private final double[][] columns;
    private final Member[] members;
    private final double[][] precisions;
    private final double[] point;
    private final LaneBlock narrowPoint;
    private final CompiledMap landmarks;
    private final LaneBlock dots;
    private final float[] landmarkSquares;
    private final float[] squares;
    private final float[] curvatures;

    SpaceSolver(Space space, View view, int start) {
        this.start = start;
        Metric metric = space.metric();
        centre = metric.centre();
        columns = Matrices.transpose(metric.axes());
        members = space.members().toArray(Member[]::new);
        point = new double[metric.axes().length];
        narrowPoint = LaneBlock.of(point.length, 1);
        precisions = Matrices.of(space.members(), member -> precisions(metric, member));
        boolean bent =
                space.members().stream().anyMatch(member -> member.curve().bend() > 0);
        double[][] placed =
                Matrices.stack(bent ? metric.place(view.landmarks()) : new double[0][], new double[1][point.length]);
        landmarks = CompiledMap.dense(placed);
        dots = landmarks.newProduct(1);
        landmarkSquares = new float[placed.length];
        for (int i = 0; i < placed.length; i++) {
            landmarkSquares[i] = (float) Vectors.dot(placed[i], placed[i]);
        }
        squares = dots.values();
        curvatures = new float[placed.length];
    }

    /** They give the training samples a mean novelty of 1, so that members and folds can be compared. */
    private static double[] precisions(Metric metric, Member member) {
        double[] precisions = Arrays.stream(metric.variances())
                .map(variance -> 1 / (variance + member.damping()))
                .toArray();
        double usual = Vectors.dot(precisions, metric.variances());
        return Vectors.scaled(precisions, usual > 0 ? member.weight() / usual : 0);
    }

    /** Adds each member's part of the estimate for one pixel. */
    void add(LaneBlock features, int pixel, AssayEstimate estimate) {
        Arrays.fill(point, 0);
        for (int i = 0; i < columns.length; i++) {
            Vectors.addScaled(point, features.get(start + i, pixel) - centre[i], columns[i]);
        }
        measureDistances();
        for (int i = 0; i < members.length; i++) {
            Member member = members[i];
            estimate.values()[member.assay()] += member.weight() * member.warp().undo(value(member.curve()));
            double novelty = 0;
            for (int axis = 0; axis < point.length; axis++) {
                novelty += point[axis] * point[axis] * precisions[i][axis];
            }
            estimate.novelties()[member.assay()] += novelty;
        }
    }

    private void measureDistances() {
        for (int axis = 0; axis < point.length; axis++) {
            narrowPoint.set(axis, 0, (float) point[axis]);
        }
        landmarks.apply(narrowPoint, 1, dots);
        float own = (float) Vectors.dot(point, point);
        for (int i = 0; i < landmarkSquares.length; i++) {
            squares[i] = own + landmarkSquares[i] - 2 * squares[i];
        }
    }

    /** The divisions have a loop of their own, which the compiler vectorises. */
    private double value(Curve curve) {
        double[] coefficients = curve.coefficients();
        float bend = (float) curve.bend();
        for (int i = 0; i < coefficients.length; i++) {
            curvatures[i] = Curve.curvature(squares[i], bend);
        }
        double sum = curve.offset() + Vectors.dot(curve.slopes(), point);
        for (int i = 0; i < coefficients.length; i++) {
            sum += coefficients[i] * curvatures[i];
        }
        return sum;
    }
}
