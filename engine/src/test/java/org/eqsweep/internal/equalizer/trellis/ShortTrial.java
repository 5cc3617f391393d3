package org.eqsweep.internal.equalizer.trellis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.eqsweep.api.Equalizer;
import org.eqsweep.api.Link;
import org.eqsweep.api.Modulation;
import org.eqsweep.internal.channel.ChannelKeys;

/** A few samples through taps that change at every sample, and every sequence of symbols that could lie behind them. */
final class ShortTrial {
    private final Link link;
    private final Modulation modulation;
    private final int earlier;
    private final int[] sent;
    private final double[][] tapsRe;
    private final double[][] tapsIm;
    private final double[][] samples;

    ShortTrial(Link link, int length, Random random) {
        this.link = link;
        modulation = link.modulation();
        earlier = link.isBurst() ? 0 : link.length() - 1;
        sent = random.ints(earlier + length, 0, modulation.size()).toArray();
        tapsRe = new double[length][link.length()];
        tapsIm = new double[length][link.length()];
        samples = new double[length][];
        double deviation = Math.sqrt(link.noiseVariance() / (link.isComplex() ? 2 : 1));
        for (int time = 0; time < length; time++) {
            Arrays.setAll(tapsRe[time], tap -> 0.5 * random.nextGaussian());
            Arrays.setAll(tapsIm[time], tap -> link.isComplex() ? 0.5 * random.nextGaussian() : 0);
            samples[time] = output(sent, time);
            samples[time][0] += deviation * random.nextGaussian();
            samples[time][1] += link.isComplex() ? deviation * random.nextGaussian() : 0;
        }
    }

    /** Gives an equalizer one sample, with what a bound is told about it. */
    void feed(Equalizer equalizer, int time) {
        equalizer.reveal(tapsRe[time], tapsIm[time]);
        if (time < link.trainSymbols()) {
            equalizer.announce(sent[earlier + time]);
        }
        equalizer.push(samples[time][0], samples[time][1]);
    }

    /** A sequence's symbol at the time in question, and its squared distance from the samples. */
    record Candidate(int symbol, double distance) {}

    /** Every sequence up to {@code now} that agrees with the training. */
    List<Candidate> candidates(int now, int timeInQuestion) {
        List<Candidate> candidates = new ArrayList<>();
        int[] symbols = new int[earlier + now + 1];
        int trained = earlier + (int) Math.min(link.trainSymbols(), now + 1);
        for (int number = 0; number < Math.pow(modulation.size(), symbols.length); number++) {
            for (int i = 0, rest = number; i < symbols.length; i++, rest /= modulation.size()) {
                symbols[i] = rest % modulation.size();
            }
            if (Arrays.equals(symbols, earlier, trained, sent, earlier, trained)) {
                double distance = 0;
                for (int time = 0; time <= now; time++) {
                    double[] output = output(symbols, time);
                    distance += Math.pow(output[0] - samples[time][0], 2) + Math.pow(output[1] - samples[time][1], 2);
                }
                candidates.add(new Candidate(symbols[earlier + timeInQuestion], distance));
            }
        }
        return candidates;
    }

    private double[] output(int[] symbols, int time) {
        double[] x = new double[2];
        for (int tap = 0; tap < link.length() && tap <= earlier + time; tap++) {
            int symbol = symbols[earlier + time - tap];
            x[0] += tapsRe[time][tap] * modulation.re(symbol) - tapsIm[time][tap] * modulation.im(symbol);
            x[1] += tapsRe[time][tap] * modulation.im(symbol) + tapsIm[time][tap] * modulation.re(symbol);
        }
        double square = link.channel().get(ChannelKeys.SQUARE);
        double cube = link.channel().get(ChannelKeys.CUBE);
        double re = x[0];
        double im = x[1];
        return new double[] {
            re + square * (re * re - im * im) + cube * (re * re * re - 3 * re * im * im),
            im + square * 2 * re * im + cube * (3 * re * re * im - im * im * im)
        };
    }
}
