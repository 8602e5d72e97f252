package io.beltmix.unmixing.statistics;

import io.beltmix.unmixing.algebra.Vectors;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * How one material's estimates agree with reference values, modelled on ISO 12099. What too few pairs cannot tell
 * is NaN.
 *
 * @param bias the mean of estimate minus reference
 * @param sep the standard error of prediction: the standard deviation of those differences
 * @param rmsep their root mean square
 * @param slope of the reference against the estimate
 */
public record Agreement(int count, double bias, double sep, double rmsep, double slope) {
    public static Agreement of(double[] estimates, double[] references) {
        SummaryStatistics differences = new SummaryStatistics();
        SimpleRegression line = new SimpleRegression();
        for (int pair = 0; pair < estimates.length; pair++) {
            differences.addValue(estimates[pair] - references[pair]);
            line.addData(estimates[pair], references[pair]);
        }
        return new Agreement(
                estimates.length,
                differences.getMean(),
                estimates.length < 2 ? Double.NaN : differences.getStandardDeviation(),
                Vectors.rms(Vectors.minus(estimates, references)),
                line.getSlope());
    }

    /** The largest bias that chance explains, by Student's t at 95%, two-sided. */
    public double biasLimit() {
        return count < 2
                ? Double.NaN
                : new TDistribution(null, count - 1).inverseCumulativeProbability(0.975) * sep / Math.sqrt(count);
    }

    public boolean biasIsSignificant() {
        return Math.abs(bias) > biasLimit();
    }
}
