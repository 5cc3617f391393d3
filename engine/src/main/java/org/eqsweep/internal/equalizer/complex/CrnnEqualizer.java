package org.eqsweep.internal.equalizer.complex;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.eqsweep.api.Equalizer;
import org.eqsweep.api.Link;
import org.eqsweep.api.Modulation;
import org.eqsweep.api.RandomStream;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.network.Activation;
import org.eqsweep.internal.network.ComplexNetwork;
import org.eqsweep.internal.network.NetworkTrainer;
import org.eqsweep.internal.network.Topology;

/**
 * The network of eqs. 1 and 2 as an equalizer, under any trainer. It learns a constellation that is shrunk to fit inside the
 * range of tanh, and its output is scaled back.
 */
final class CrnnEqualizer implements Equalizer {
    private final int delay;
    private final Modulation modulation;
    private final double inputGain;

    /** The wanted output d over the symbol. */
    private final double targetScale;

    private final ComplexNetwork network;
    private final NetworkTrainer trainer;

    CrnnEqualizer(Settings settings, Link link, RandomStream random, Function<ComplexNetwork, NetworkTrainer> trainer) {
        delay = settings.get(CrnnKeys.DELAY);
        modulation = link.modulation();
        inputGain = settings.get(CrnnKeys.INPUT_GAIN);
        targetScale = settings.get(CrnnKeys.TARGET) / outermostLevel(modulation);
        network = new ComplexNetwork(
                CrnnKeys.topology(settings), Activation.SPLIT_TANH, settings.get(CrnnKeys.INIT), random);
        this.trainer = trainer.apply(network);
    }

    /** No constellation reaches further on the imaginary axis than on the real one. */
    private static double outermostLevel(Modulation modulation) {
        return IntStream.range(0, modulation.size())
                .mapToDouble(modulation::re)
                .max()
                .orElseThrow();
    }

    /** The cost of a symbol without the trainer's. */
    static double nanosPerSymbol(Topology topology, boolean adapting) {
        double neurons = topology.neurons();
        double stepping = 30 + 30 * neurons + topology.weights();
        return stepping + (adapting ? neurons * (neurons + 2) * (25 + 0.7 * topology.weights()) : 0);
    }

    @Override
    public int delay() {
        return delay;
    }

    @Override
    public void push(double re, double im) {
        network.push(inputGain * re, inputGain * im);
    }

    @Override
    public int decide() {
        network.step();
        return modulation.decide(outputRe(), outputIm());
    }

    @Override
    public double outputRe() {
        return network.outputRe() / targetScale;
    }

    @Override
    public double outputIm() {
        return network.outputIm() / targetScale;
    }

    @Override
    public void adapt(int symbol) {
        network.differentiate(); // eq. 19
        trainer.train(
                targetScale * modulation.re(symbol) - network.outputRe(),
                targetScale * modulation.im(symbol) - network.outputIm());
    }

    @Override
    public boolean isFinite() {
        return network.isFinite();
    }
}
