package org.eqsweep.internal.link;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.eqsweep.api.EqualizerType;
import org.eqsweep.api.Modulation;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.catalog.Catalog;
import org.eqsweep.internal.catalog.Component;
import org.eqsweep.internal.cell.Cell;
import org.eqsweep.internal.cell.Collector;
import org.eqsweep.internal.cell.Trace;
import org.eqsweep.internal.equalizer.LaneEqualizer;
import org.eqsweep.internal.equalizer.SelfTesting;
import org.eqsweep.internal.source.Frame;
import org.eqsweep.internal.source.SignalSource;
import org.eqsweep.internal.tally.TrialResult;

/**
 * One equalizer on one link at one noise level.
 *
 * @param plain whether the sweep asks for no vector instructions
 */
public record LinkCell(
        long seed, Modulation modulation, Frame frame, SignalSource source, Snr snr, Component equalizer, boolean plain)
        implements Cell {
    /**
     * Checks that an equalizer can work on a link, and fills in its defaults.
     *
     * @param top values of {@link LinkKeys#ALL}
     * @throws SettingException if it cannot
     */
    public static LinkCell of(Settings top, SignalSource anySampling, EqualizerType type, Map<String, ?> given) {
        SignalSource source = anySampling.forType(type);
        Modulation modulation = LinkKeys.modulation(top);
        Frame frame = LinkKeys.frame(top);
        Snr snr = Snr.of(top, modulation, source.isComplex(modulation), source.ownNoise() > 0);
        Settings settings = link(modulation, frame, source, snr, type).resolve(type, given);
        return new LinkCell(
                top.get(LinkKeys.SEED),
                modulation,
                frame,
                source.forSettings(settings),
                snr,
                Catalog.component(type, settings),
                top.get(LinkKeys.KERNEL).equals("plain"));
    }

    private static LinkView link(Modulation modulation, Frame frame, SignalSource source, Snr snr, EqualizerType type) {
        return new LinkView(
                modulation,
                source.length(),
                source.isComplex(modulation),
                source.ownNoise() + snr.noiseVariance(source.energy()),
                frame,
                source.samplesPerSymbol(),
                LinkView.needsTaps(type) && source.knowsTaps() ? source : null);
    }

    public LinkView link() {
        return link(modulation, frame, source, snr, equalizerType());
    }

    public EqualizerType equalizerType() {
        return Catalog.EQUALIZERS.get(equalizer.type());
    }

    public boolean has(EqualizerType.Trait trait) {
        return equalizerType().traits().contains(trait);
    }

    /** Whether scoring has to find the rotation and the delay. */
    boolean isBlind() {
        return frame.train() == 0 && has(EqualizerType.Trait.BLIND);
    }

    public boolean hasSquaredError() {
        return frame.test() > 0 && !has(EqualizerType.Trait.DECISIONS_ONLY);
    }

    /** Whether an erasure test is on. */
    public boolean erases() {
        return equalizerType() instanceof SelfTesting.Type type && type.erases(equalizer.settings());
    }

    /** Of the noise that is added. */
    double noiseVariance() {
        return snr.noiseVariance(source.energy());
    }

    public long bitsPerTrial() {
        return frame.test() * modulation.bitsPerSymbol();
    }

    @Override
    public String id() {
        return LinkIdentity.id(this);
    }

    @Override
    public Map<String, Object> params() {
        return LinkIdentity.params(this);
    }

    @Override
    public Object draws() {
        return List.of(seed, modulation, source, frame.length(), frame.burst(), plain);
    }

    @Override
    public long length() {
        return frame.length();
    }

    @Override
    public OptionalInt availableTrials() {
        return source.frames(frame);
    }

    @Override
    public double drawNanosPerTrial() {
        return LinkCost.drawNanos(this);
    }

    @Override
    public double nanosPerTrial() {
        return LinkCost.ownNanos(this);
    }

    @Override
    public boolean isVectorized() {
        return needsVectorApi() || (!plain && equalizerType() instanceof LaneEqualizer.Type);
    }

    @Override
    public boolean needsVectorApi() {
        return !plain && equalizerType() instanceof LaneEqualizer.KernelType;
    }

    @Override
    public Runner runner(List<Collector> collectors) {
        return new LinkRunner(this, collectors);
    }

    @Override
    public TrialResult replay(int trial, Trace trace) {
        return LinkRunner.replay(this, trial, trace);
    }
}
