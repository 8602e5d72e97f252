package io.beltmix.unmixing.prediction;

import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.prediction.kernel.Lanes;
import io.beltmix.unmixing.prediction.simplex.LaneProgram;
import io.beltmix.unmixing.prediction.simplex.Lattice;

/**
 * The least-squares problem of one Gauss-Newton step on a surface, in each lane. A free scale is solved for exactly.
 */
final class Linearisation {
    private final Tangents tangents;
    private final boolean freeScale;
    private final double order;
    private final double[][] onPoint;
    private final double[] square;
    private final double[] onTarget;
    private final double[] alongScale;
    private final double[] scale;

    Linearisation(SurfaceInversion inversion, int lanes) {
        Lattice lattice = inversion.surface().lattice();
        tangents = new Tangents(inversion.surface(), lanes);
        freeScale = inversion.freeScale();
        order = lattice.order();
        onPoint = new double[lattice.materials()][lanes];
        square = new double[lanes];
        onTarget = new double[lanes];
        alongScale = new double[lanes];
        scale = Vectors.of(lanes, lane -> 1);
    }

    /**
     * Fills the program with J'J and J'r, and says how much of the target's square the surface explains. Its point is
     * the shares' mean of the tangent points, so all follows from their dot products.
     */
    void at(double[][] shares, double[][] target, LaneProgram program, double[] explained, int count) {
        double[][][] points = tangents.at(shares, count);
        double[][][] curvature = program.curvature();
        double[][] downhill = program.descent();
        for (int a = 0; a < points.length; a++) {
            Lanes.dot(downhill[a], points[a], target, count);
            for (int b = 0; b <= a; b++) {
                Lanes.dot(curvature[a][b], points[a], points[b], count);
            }
        }
        for (int a = 0; a < points.length; a++) {
            Lanes.dot(onPoint[a], curvature[a], shares, count);
        }
        Lanes.dot(square, shares, onPoint, count);
        Lanes.dot(onTarget, shares, downhill, count);
        findScale(explained, count);
        for (int a = 0; a < points.length; a++) {
            descend(downhill[a], onPoint[a], count);
            for (int b = 0; b <= a; b++) {
                bend(curvature[a][b], onPoint[a], onPoint[b], count);
            }
        }
    }

    private void findScale(double[] explained, int count) {
        if (freeScale) {
            for (int lane = 0; lane < count; lane++) {
                alongScale[lane] = 1 / square[lane];
                scale[lane] = Math.max(1e-30, onTarget[lane] * alongScale[lane]);
            }
        }
        for (int lane = 0; lane < count; lane++) {
            explained[lane] = scale[lane] * (2 * onTarget[lane] - scale[lane] * square[lane]);
        }
    }

    private void descend(double[] downhill, double[] own, int count) {
        for (int lane = 0; lane < count; lane++) {
            downhill[lane] = order * (downhill[lane] / scale[lane] - own[lane]);
        }
    }

    private void bend(double[] curvature, double[] one, double[] other, int count) {
        double factor = order * order;
        for (int lane = 0; lane < count; lane++) {
            curvature[lane] = factor * (curvature[lane] - alongScale[lane] * one[lane] * other[lane]);
        }
    }
}
