package org.eqsweep.internal.channel;

import java.util.List;

/**
 * The layout of the whole impulse response that a bound is shown in each period: {@code length} taps for each of the period's samples.
 *
 * @param firstRow where it starts among the rows that are revealed
 * @param ahead how many of its taps weigh symbols that are sent in later periods
 * @param noiseCorrelation of two samples' noise, by how far apart they are
 * @param hasCarrier whether a row of exp(jθ) for each sample follows, where θ turns the noise as it does the response
 * @param moves whether it changes within a trial, once any such θ is undone
 */
public record Response(
        int firstRow, int length, int ahead, List<Double> noiseCorrelation, boolean hasCarrier, boolean moves) {}
