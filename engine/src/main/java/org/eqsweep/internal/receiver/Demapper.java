package org.eqsweep.internal.receiver;

import org.eqsweep.api.Modulation;
import org.eqsweep.internal.channel.ChannelProfile;
import org.eqsweep.internal.equalizer.LaneEqualizer;
import org.eqsweep.internal.equalizer.LinkDetails;
import org.eqsweep.internal.equalizer.Outputs;
import org.eqsweep.internal.equalizer.Posterior;
import org.eqsweep.internal.lanes.LaneArray;
import org.eqsweep.internal.lanes.Symbols;

/**
 * Gives each bit of one trial a log-likelihood ratio: the equalizer's own, or else from its output, or else ±1 from its decision.
 *
 * <p>An output is taken as the symbol times a gain, plus Gaussian noise. Gain and variance are running estimates: from the known symbols,
 * and between those from each symbol's posterior (expectation-maximization), since decisions would make the noise look smaller than it is.
 */
final class Demapper {
    /** Keeps a decoder's sums far from the limits of a double. */
    private static final double GREATEST_RATIO = 1e4;

    private final Modulation modulation;
    private final boolean hasOutput;
    private final Posterior posterior;
    private final double[] ratios;
    private final double longestMemory;
    /** Running means of |y|², of Re y s*, and of |s|². */
    private double outputPower;

    private double agreement = 1;
    private double symbolPower = 1;
    private long symbols;
    private boolean hard;

    Demapper(LinkDetails link, boolean hasOutput) {
        this.hasOutput = hasOutput;
        modulation = link.modulation();
        posterior = new Posterior(modulation);
        ratios = new double[modulation.bitsPerSymbol()];
        outputPower = 1 + Math.max(1e-3, link.noiseVariance());
        ChannelProfile profile = link.profile();
        double fading = profile.fadingRate() == 0 ? 100 : Math.max(24, Math.min(1000, 0.02 / profile.fadingRate()));
        longestMemory = profile.kind() == ChannelProfile.Kind.FADING ? fading : 1000;
    }

    /** Whether it has had to make do with decisions. */
    boolean isHard() {
        return hard;
    }

    /** Learns from the output for a known symbol. */
    void learn(Outputs output, Symbols known, int lane) {
        double re = known.points().re(0, lane);
        double im = known.points().im(0, lane);
        learn(output.soft().re(0, lane), imaginaryPart(output, lane), re, im, re * re + im * im);
    }

    private double imaginaryPart(Outputs output, int lane) {
        return modulation.isComplex() ? output.soft().im(0, lane) : 0;
    }

    /** The memory is a third of the time so far, up to its longest, so that the equalizer's start is soon forgotten. */
    private void learn(double re, double im, double symbolRe, double symbolIm, double energy) {
        double share = 1 / Math.min(longestMemory, 4 + symbols++ / 3.0);
        outputPower += share * (re * re + im * im - outputPower);
        agreement += share * (re * symbolRe + im * symbolIm - agreement);
        symbolPower += share * (energy - symbolPower);
    }

    /** Writes the ratios of a data symbol's bits to the rows from {@code first}. */
    void demap(LaneEqualizer equalizer, Outputs output, int lane, LaneArray to, int first) {
        if (!equalizer.ratios(lane, ratios)) {
            if (hasOutput) {
                estimate(output.soft().re(0, lane), imaginaryPart(output, lane));
            } else {
                hard = true;
                for (int i = 0; i < ratios.length; i++) {
                    ratios[i] = 1 - 2 * (output.decisions().index(0, lane) >> (ratios.length - 1 - i) & 1);
                }
            }
        }
        for (int i = 0; i != ratios.length; i++) {
            to.set(
                    first + i,
                    lane,
                    Double.isNaN(ratios[i]) ? 0 : Math.max(-GREATEST_RATIO, Math.min(GREATEST_RATIO, ratios[i])),
                    0);
        }
    }

    private void estimate(double re, double im) {
        double gain = agreement / symbolPower;
        double axisVariance =
                Math.max(1e-12 * outputPower, outputPower - gain * agreement) / (modulation.isComplex() ? 2 : 1);
        posterior.observe(re / gain, im / gain, axisVariance / (gain * gain)).ratios(ratios);
        learn(re, im, posterior.meanRe(), posterior.meanIm(), posterior.energy());
    }
}
