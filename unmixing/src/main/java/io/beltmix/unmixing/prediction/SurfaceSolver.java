package io.beltmix.unmixing.prediction;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.prediction.kernel.PackedMatrix;
import io.beltmix.unmixing.prediction.simplex.GaussNewton;
import io.beltmix.unmixing.prediction.simplex.SimplexProgram;
import io.beltmix.unmixing.prediction.simplex.Surface;

/** Inverts a surface by Gauss-Newton steps from a close guess. A free scale is solved for exactly at each step. */
final class SurfaceSolver implements Inversion.Solver, GaussNewton.Problem {
    /** The step after one this short is far shorter than a hundredth of a point. */
    private static final double LAST_STEP = 1e-4;

    private final SurfaceInversion inversion;
    private final int materials;
    private final int dimensions;
    private final Tangents tangents;
    private final SimplexProgram program;
    private final GaussNewton descent;
    private final PackedMatrix landmarkPoints;
    private final double[] landmarkSquares;
    private final float[] landmarkDots;
    private final float[] narrowTarget;
    private final double[] target;
    private final double[][] points;
    private final double[] onPoint;
    private double targetSquare;

    SurfaceSolver(SurfaceInversion inversion) {
        this.inversion = inversion;
        Surface surface = inversion.surface();
        materials = surface.lattice().materials();
        dimensions = surface.net()[0].length;
        tangents = new Tangents(surface);
        program = new SimplexProgram(materials);
        descent = new GaussNewton(this, program, LAST_STEP);
        double[][] marks = Matrices.map(inversion.landmarks(), surface::at);
        landmarkPoints = new PackedMatrix(Matrices.transpose(marks));
        landmarkSquares = Vectors.of(marks.length, i -> Vectors.dot(marks[i], marks[i]));
        landmarkDots = landmarkPoints.newSum();
        narrowTarget = new float[dimensions];
        target = new double[dimensions];
        points = new double[materials][dimensions];
        onPoint = new double[materials];
    }

    @Override
    public void solve(double[] features, Estimate result) {
        System.arraycopy(features, 0, target, 0, dimensions);
        double[] shares = result.shares();
        guess(shares);
        targetSquare = Vectors.dot(target, target);
        double roundoff = 2e-7 * Math.sqrt(targetSquare);
        double cost = descent.minimise(shares, roundoff);
        int landmark = landmarkBelow(cost);
        if (landmark >= 0) {
            System.arraycopy(inversion.landmarks()[landmark], 0, shares, 0, materials);
            descent.minimise(shares, roundoff);
        }
        program.spread(shares, result.spread());
    }

    private void guess(double[] shares) {
        double sum = 0;
        for (int material = 0; material < materials; material++) {
            double share = Vectors.dot(inversion.guess()[material], target);
            shares[material] = share > 0 ? share : 0;
            sum += shares[material];
        }
        for (int material = 0; material < materials; material++) {
            shares[material] = sum > 0 ? shares[material] / sum : 1.0 / materials;
        }
    }

    /** The nearest landmark if it is clearly nearer than the minimum found, which was then a false one; else -1. */
    private int landmarkBelow(double cost) {
        for (int i = 0; i < dimensions; i++) {
            narrowTarget[i] = (float) target[i];
        }
        landmarkPoints.combine(narrowTarget, landmarkDots);
        double toBeat = targetSquare * (1 + 1e-6) - cost;
        int best = -1;
        for (int i = 0; i < landmarkSquares.length; i++) {
            double dot = landmarkDots[i];
            double own = landmarkSquares[i];
            // The part of the target's square that the landmark explains, times its own square to save a division.
            double explained = inversion.freeScale() ? dot * Math.abs(dot) : (2 * dot - own) * own;
            if (explained > toBeat * own) {
                toBeat = explained / own;
                best = i;
            }
        }
        return best;
    }

    /** The surface's point is the shares' mean of the tangent points, so all follows from their dot products. */
    @Override
    public double linearise(double[] shares, double[] curvature, double[] downhill) {
        multiplyTangents(tangents.at(shares), curvature, downhill);
        double square = 0;
        double onTarget = 0;
        for (int a = 0; a < materials; a++) {
            double sum = 0;
            for (int b = 0; b < materials; b++) {
                sum += curvature[a * materials + b] * shares[b];
            }
            onPoint[a] = sum;
            square += shares[a] * sum;
            onTarget += shares[a] * downhill[a];
        }
        double alongScale = inversion.freeScale() ? 1 / square : 0;
        double scale = inversion.freeScale() ? Math.max(1e-30, onTarget * alongScale) : 1;
        double order = inversion.surface().lattice().order();
        for (int a = 0; a < materials; a++) {
            downhill[a] = order * (downhill[a] / scale - onPoint[a]);
            for (int b = 0; b < materials; b++) {
                int at = a * materials + b;
                curvature[at] = order * order * (curvature[at] - alongScale * onPoint[a] * onPoint[b]);
            }
        }
        return Math.max(0, targetSquare - scale * (2 * onTarget - scale * square));
    }

    private void multiplyTangents(float[] all, double[] withEachOther, double[] withTarget) {
        for (int a = 0; a < materials; a++) {
            double[] point = points[a];
            double onTarget = 0;
            double square = 0;
            for (int i = 0; i < dimensions; i++) {
                double value = all[a * dimensions + i];
                point[i] = value;
                onTarget += value * target[i];
                square += value * value;
            }
            withTarget[a] = onTarget;
            withEachOther[a * materials + a] = square;
            for (int b = 0; b < a; b++) {
                double product = Vectors.dot(point, points[b]);
                withEachOther[a * materials + b] = product;
                withEachOther[b * materials + a] = product;
            }
        }
    }
}
