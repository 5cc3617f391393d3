package org.eqsweep.internal.source;

import java.util.Map;
import org.eqsweep.api.ChannelType;
import org.eqsweep.api.Modulation;
import org.eqsweep.api.Settings;
import org.eqsweep.api.Taps;
import org.eqsweep.internal.catalog.Catalog;
import org.eqsweep.internal.catalog.Component;
import org.eqsweep.internal.channel.ChannelKeys;
import org.eqsweep.internal.random.Purpose;

/** Random symbols through a {@link ChannelType} with its settings. */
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
    public Feed open(Batch batch, Modulation modulation, Frame frame) {
        Transmitter transmitter = new Transmitter(batch, modulation);
        ChannelFilter channel = new ChannelFilter(
                this,
                batch.lanes(),
                batch.streams(Purpose.CHANNEL),
                transmitter.earlierSymbols(length(), isComplex(modulation), frame.burst()));
        return chunk -> {
            transmitter.send(chunk);
            channel.filter(chunk);
        };
    }
}
