package io.beltmix.unmixing.prediction.assay;

/**
 * A Box-Cox transform, under which a skewed assay is fitted. Beyond the highest training value its inverse goes on
 * straight, so that it cannot explode.
 *
 * @param power 1 for none, 0.5 for the root, 0 for the logarithm
 */
public record Warp(double power, double shift, double highest) {
    public static final Warp NONE = new Warp(1, 0, 0);

    public double apply(double value) {
        return power == 1 ? value : power == 0 ? Math.log(value + shift) : Math.sqrt(value + shift);
    }

    public double undo(double warped) {
        if (power == 1) {
            return warped;
        }
        double top = apply(highest);
        if (warped > top) {
            return highest + (warped - top) * (power == 0 ? highest + shift : 2 * top);
        }
        return (power == 0 ? Math.exp(warped) : warped * Math.abs(warped)) - shift;
    }
}
