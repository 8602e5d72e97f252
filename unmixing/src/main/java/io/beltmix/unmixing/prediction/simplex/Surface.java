package io.beltmix.unmixing.prediction.simplex;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.parameters.Parameters;
import java.util.function.UnaryOperator;

/** A Bézier surface (Eq. 6), with one control point for each point of the lattice. */
public record Surface(Lattice lattice, double[][] net) {
    public Surface {
        if (net.length != lattice.size()) {
            throw new IllegalArgumentException("The lattice needs " + lattice.size() + " control points.");
        }
    }

    public double[] at(double[] shares) {
        return Matrices.combine(lattice.bernstein(shares), net);
    }

    /** The image under an affine map, which is the surface through the mapped control points. */
    public Surface mapped(UnaryOperator<double[]> affine) {
        return new Surface(lattice, Matrices.map(net, affine));
    }

    /** The surface of a lower order whose control points lie on this one (section V-A-2). */
    public Surface lowered(int order) {
        Lattice lower = new Lattice(lattice.materials(), order);
        return new Surface(lower, Matrices.map(lower.compositions(), this::at));
    }

    public Parameters toParameters() {
        return Parameters.group(
                "surface",
                Parameters.of("materials", lattice.materials()),
                Parameters.of("order", lattice.order()),
                Parameters.of("net", net));
    }

    public static Surface from(Parameters stored) {
        int materials = (int) stored.number("materials");
        int order = (int) stored.number("order");
        double[][] net = stored.matrix("net");
        if (order > Lattice.MAX_ORDER || Lattice.size(materials, order) != net.length) {
            throw new IllegalArgumentException("The control net does not fit its order.");
        }
        return new Surface(new Lattice(materials, order), net);
    }
}
