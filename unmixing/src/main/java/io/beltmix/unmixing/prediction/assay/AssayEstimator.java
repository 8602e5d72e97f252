package io.beltmix.unmixing.prediction.assay;

import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.parameters.SinglePrecision;
import java.util.List;

/** The fitted regressions of some assays. Each assay is a weighted mean of a few, which share views and metrics. */
public record AssayEstimator(Absorbance absorbance, int assays, List<View> views, List<Space> spaces) {
    /** A metric on one of the views, with the regressions that work in it. */
    public record Space(int view, Metric metric, List<Member> members) {}

    /**
     * One regression.
     *
     * @param weight its part in the assay's mean
     * @param damping the variance below which an axis hardly counts, toward a spectrum's novelty
     */
    public record Member(int assay, double weight, double damping, Warp warp, Curve curve) {
        Parameters toParameters() {
            return Parameters.group(
                    "member",
                    Parameters.of(
                            "numbers",
                            assay,
                            weight,
                            damping,
                            warp.power(),
                            warp.shift(),
                            warp.highest(),
                            curve.offset(),
                            curve.bend()),
                    Parameters.of("slopes", curve.slopes()),
                    SinglePrecision.of("coefficients", new double[][] {curve.coefficients()}));
        }

        static Member from(Parameters stored) {
            double[] numbers = stored.vector("numbers");
            return new Member(
                    (int) numbers[0],
                    numbers[1],
                    numbers[2],
                    new Warp(numbers[3], numbers[4], numbers[5]),
                    new Curve(
                            numbers[6],
                            stored.vector("slopes"),
                            numbers[7],
                            SinglePrecision.matrix(stored, "coefficients")[0]));
        }
    }

    public boolean seesBrightness(int assay) {
        return spaces.stream()
                .anyMatch(space -> views.get(space.view).seesBrightness()
                        && space.members.stream().anyMatch(member -> member.assay == assay));
    }

    public Parameters toParameters() {
        List<Parameters> stored = spaces.stream()
                .map(space -> Parameters.group(
                        "space",
                        Parameters.of("view", space.view),
                        space.metric.toParameters(),
                        Parameters.group(
                                "members",
                                space.members.stream().map(Member::toParameters).toList())))
                .toList();
        return Parameters.group(
                "estimator",
                Parameters.of("bands", absorbance.bands()),
                Parameters.of("floor", absorbance.floor()),
                Parameters.of("assays", assays),
                Parameters.group("views", views.stream().map(View::toParameters).toList()),
                Parameters.group("spaces", stored));
    }

    public static AssayEstimator from(Parameters stored) {
        return new AssayEstimator(
                new Absorbance((int) stored.number("bands"), stored.number("floor")),
                (int) stored.number("assays"),
                stored.part("views").parts().stream().map(View::from).toList(),
                stored.part("spaces").parts().stream()
                        .map(space -> new Space(
                                (int) space.number("view"),
                                Metric.from(space.part("metric")),
                                space.part("members").parts().stream()
                                        .map(Member::from)
                                        .toList()))
                        .toList());
    }
}
