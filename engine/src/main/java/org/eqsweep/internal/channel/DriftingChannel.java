package org.eqsweep.internal.channel;

import java.util.List;
import org.eqsweep.api.Channel;
import org.eqsweep.api.ChannelType;
import org.eqsweep.api.Key;
import org.eqsweep.api.RandomStream;
import org.eqsweep.api.Range;
import org.eqsweep.api.Settings;
import org.eqsweep.api.Taps;

/** Channel 1 of Choi et al.: each nominal tap plus its own low-pass noise. With {@code square = 0.2}, channel 2. */
public final class DriftingChannel implements ChannelType {
    private static final Key<Double> GAMMA = Key.number(
            "gamma", Range.NOT_NEGATIVE, "γ, the deviation of the white noise that drives each tap's low-pass filter");
    private static final Key<Double> CUTOFF = Key.number(
                    "cutoff",
                    Range.between(0, 1).withoutLow().withoutHigh(),
                    "The filter's cutoff, as a share of Nyquist")
            .orElse(0.1);

    @Override
    public String name() {
        return "drifting";
    }

    @Override
    public String summary() {
        return "Taps that wander about their nominal values (Choi et al., channels 1 and 2)";
    }

    @Override
    public List<Key<?>> keys() {
        return List.of(ChannelKeys.TAPS, ChannelKeys.NORMALIZE, GAMMA, CUTOFF);
    }

    @Override
    public Taps nominalTaps(Settings settings) {
        return ChannelKeys.givenTaps(settings);
    }

    @Override
    public Channel create(Settings settings, RandomStream random) {
        Taps nominal = nominalTaps(settings);
        double cutoff = settings.get(CUTOFF);
        // Complex taps drift circularly, with the same total power.
        double deviation =
                settings.get(GAMMA) * ButterworthNoise.gain(cutoff) * (nominal.isComplex() ? Math.sqrt(0.5) : 1);
        ButterworthNoise real = new ButterworthNoise(nominal.length(), nominal::re, tap -> deviation, cutoff, random);
        if (!nominal.isComplex()) {
            return (re, im) -> real.next(re);
        }
        ButterworthNoise imaginary =
                new ButterworthNoise(nominal.length(), nominal::im, tap -> deviation, cutoff, random);
        return (re, im) -> {
            real.next(re);
            imaginary.next(im);
        };
    }
}
