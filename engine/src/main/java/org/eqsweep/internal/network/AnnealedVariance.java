package org.eqsweep.internal.network;

/** A noise variance of floor + boost · exp(-n / τ) at update n, from 0: the heuristic tuning of Coelho and Biondi, Table 1. */
public final class AnnealedVariance {
    /** Left to decay, the boost would end on a subnormal number, and arithmetic on those is slow. */
    private static final double NEGLIGIBLE = 1e-200;

    private final double floor;
    private final double decay;
    private double boost;

    public AnnealedVariance(double floor, double boost, double timeConstant) {
        this.floor = floor;
        this.boost = boost;
        decay = StrictMath.exp(-1 / timeConstant);
    }

    public static AnnealedVariance constant(double variance) {
        return new AnnealedVariance(variance, 0, 1);
    }

    double next() {
        double variance = floor + boost;
        boost = boost < NEGLIGIBLE ? 0 : boost * decay;
        return variance;
    }
}
