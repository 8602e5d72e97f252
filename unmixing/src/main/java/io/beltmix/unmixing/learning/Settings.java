package io.beltmix.unmixing.learning;

import io.beltmix.unmixing.parameters.Parameters;

/**
 * What tuning decides. Each method reads the values that apply to it, and the others are 0.
 *
 * @param order a surface's order, or a count of components
 * @param smoothing the weight of a penalty on roughness or size
 * @param shrinkage the part of the residual variance that whitening assumes in every direction
 * @param width a kernel's width, in typical distances between samples
 * @param fromHapke whether a surface bends as the Hapke model does where it has no samples
 */
public record Settings(
        boolean scaleCorrection, int order, double smoothing, double shrinkage, double width, boolean fromHapke) {
    public static Settings of(boolean scaleCorrection, int order) {
        return new Settings(scaleCorrection, order, 0, 0, 0, false);
    }

    public Settings withOrder(int value) {
        return new Settings(scaleCorrection, value, smoothing, shrinkage, width, fromHapke);
    }

    public Settings withSmoothing(double value) {
        return new Settings(scaleCorrection, order, value, shrinkage, width, fromHapke);
    }

    public Settings withShrinkage(double value) {
        return new Settings(scaleCorrection, order, smoothing, value, width, fromHapke);
    }

    public Settings withWidth(double value) {
        return new Settings(scaleCorrection, order, smoothing, shrinkage, value, fromHapke);
    }

    public Settings withHapke() {
        return new Settings(scaleCorrection, order, smoothing, shrinkage, width, true);
    }

    public Parameters toParameters() {
        return Parameters.group(
                "settings",
                Parameters.of("scaleCorrection", scaleCorrection ? 1 : 0),
                Parameters.of("order", order),
                Parameters.of("smoothing", smoothing),
                Parameters.of("shrinkage", shrinkage),
                Parameters.of("width", width),
                Parameters.of("fromHapke", fromHapke ? 1 : 0));
    }

    public static Settings from(Parameters stored) {
        return new Settings(
                stored.number("scaleCorrection") != 0,
                (int) stored.number("order"),
                stored.number("smoothing"),
                stored.number("shrinkage"),
                stored.number("width"),
                stored.number("fromHapke") != 0);
    }
}
