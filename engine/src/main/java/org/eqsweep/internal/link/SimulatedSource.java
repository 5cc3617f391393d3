package org.eqsweep.internal.link;

import java.util.Map;
import org.eqsweep.api.ChannelType;
import org.eqsweep.api.Modulation;
import org.eqsweep.api.Settings;
import org.eqsweep.api.Taps;
import org.eqsweep.internal.catalog.Catalog;
import org.eqsweep.internal.catalog.Component;
import org.eqsweep.internal.channel.ChannelKeys;

/** A {@link ChannelType} with its settings. */
public record SimulatedSource(Component component, Taps nominalTaps, boolean isComplex, double nanosPerSymbol)
        implements SignalSource {

    /**
     * Checks the given values and fills in the rest.
     *
     * @throws SettingException if they cannot work
     */
    public static SimulatedSource of(ChannelType type, Map<String, ?> given) {
        Settings settings = Settings.resolve(type.name(), ChannelKeys.of(type), given, null);
        Taps nominal = type.nominalTaps(settings);
        return new SimulatedSource(
                Catalog.component(type, settings),
                nominal,
                type.isComplex(settings),
                type.nanosPerSymbol(settings) + nominal.length());
    }

    @Override
    public int length() {
        return nominalTaps.length();
    }

    @Override
    public double energy() {
        return nominalTaps.energy();
    }

    @Override
    public Feed open(long seed, int trial, Modulation modulation, Frame frame) {
        return new Transmitter(this, seed, trial, modulation, frame.burst());
    }
}
