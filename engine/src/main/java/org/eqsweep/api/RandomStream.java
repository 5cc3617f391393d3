package org.eqsweep.api;

/** Random numbers that depend on the seed, the trial's number and their purpose alone. */
public interface RandomStream {
    /** Uniform in [low, high). */
    double uniform(double low, double high);

    /** Gaussian, with zero mean and unit variance. */
    double gaussian();
}
