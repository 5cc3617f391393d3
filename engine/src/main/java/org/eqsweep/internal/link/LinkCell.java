package org.eqsweep.internal.link;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.eqsweep.api.EqualizerType;
import org.eqsweep.api.EqualizerType.Trait;
import org.eqsweep.api.Link;
import org.eqsweep.api.Modulation;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.catalog.Catalog;
import org.eqsweep.internal.catalog.Component;
import org.eqsweep.internal.catalog.Hashes;
import org.eqsweep.internal.cell.Cell;
import org.eqsweep.internal.cell.Collector;
import org.eqsweep.internal.cell.Trace;
import org.eqsweep.internal.equalizer.Kernel;
import org.eqsweep.internal.equalizer.SelfTesting;
import org.eqsweep.internal.lanes.Lanes;
import org.eqsweep.internal.tally.TrialResult;
import org.eqsweep.internal.text.Literals;

/** One equalizer on one link at one noise level. */
public record LinkCell(
        long seed,
        Modulation modulation,
        Frame frame,
        SignalSource source,
        Snr snr,
        Component equalizer,
        boolean isVectorized)
        implements Cell {

    /** Of the random streams, the frame and the scoring. Raise it when a change to those alters results. */
    private static final int REVISION = 1;

    /**
     * Checks that an equalizer can work on a link, and fills in its defaults.
     *
     * @param top values of {@link LinkKeys#ALL}
     * @throws SettingException if it cannot
     */
    public static LinkCell of(Settings top, SignalSource unsampled, EqualizerType type, Map<String, ?> given) {
        SignalSource source = unsampled.forType(type);
        Modulation modulation = LinkKeys.modulation(top);
        Frame frame = LinkKeys.frame(top);
        Snr snr = Snr.of(top, modulation, modulation.isComplex() || source.isComplex(), source.ownNoise() > 0);
        Settings settings = link(modulation, frame, source, snr, type).resolve(type, given);
        boolean vectorized =
                type instanceof Kernel.Type && top.get(LinkKeys.KERNEL).equals("vector");
        return new LinkCell(
                top.get(LinkKeys.SEED),
                modulation,
                frame,
                source.forSettings(settings),
                snr,
                Catalog.component(type, settings),
                vectorized);
    }

    private static LinkView link(Modulation modulation, Frame frame, SignalSource source, Snr snr, EqualizerType type) {

        return new LinkView(
                modulation,
                source.length(),
                modulation.isComplex() || source.isComplex(),
                source.ownNoise() + snr.noiseVariance(source.energy()),
                frame,
                source.samplesPerSymbol(),
                LinkView.needsTaps(type) && source.knowsTaps() ? source : null);
    }

    public Link link() {
        return link(modulation, frame, source, snr, equalizerType());
    }

    public EqualizerType equalizerType() {
        return Catalog.EQUALIZERS.get(equalizer.type());
    }

    public boolean has(Trait trait) {
        return equalizerType().traits().contains(trait);
    }

    boolean isComplex() {
        return modulation.isComplex() || source.isComplex();
    }

    /** Whether scoring has to find the rotation and the delay. */
    boolean isBlind() {
        return frame.train() == 0 && has(Trait.BLIND);
    }

    /** Whether the equalizer must learn the channel, and has no way to. */
    public boolean isUntrained() {
        return frame.train() == 0
                && !equalizerType().trainer().equals("none")
                && !LinkView.needsTaps(equalizerType())
                && !(has(Trait.BLIND) && frame.tracking());
    }

    public boolean hasSquaredError() {
        return frame.test() > 0 && !has(Trait.DECISIONS_ONLY);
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
        Map<String, Object> identity = params();
        identity.remove(LinkKeys.EBN0_DB.name()); // It follows from snr_db, up to rounding.
        return Hashes.of(REVISION + Literals.json(identity));
    }

    @Override
    public Map<String, Object> params() {
        Map<String, Object> params = new LinkedHashMap<>();
        params.put(LinkKeys.SEED.name(), seed);
        params.put(LinkKeys.MODULATION.name(), modulation.toString());
        if (!snr.equals(Snr.NONE)) {
            params.put(LinkKeys.SNR_DB.name(), snr.snrDb());
            params.put(LinkKeys.EBN0_DB.name(), snr.ebn0Db());
        }
        params.put(LinkKeys.TRAIN_SYMBOLS.name(), frame.train());
        params.put(LinkKeys.SKIP_SYMBOLS.name(), frame.skip());
        params.put(LinkKeys.TEST_SYMBOLS.name(), frame.test());
        params.put(LinkKeys.AFTER_TRAINING.name(), frame.tracking() ? "track" : "freeze");
        params.put(LinkKeys.BURST.name(), frame.burst());
        params.put(LinkKeys.KERNEL.name(), isVectorized ? "vector" : "plain");
        params.put("channel", source.component().params());
        params.put("equalizer", equalizer.params());
        return params;
    }

    @Override
    public Object draws() {
        return List.of(seed, modulation, source, frame.length(), frame.burst());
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
        return 1500 + length() * (source.nanosPerSymbol() + (isComplex() ? 10 : 5));
    }

    @Override
    public double nanosPerTrial() {
        long adapting = frame.tracking() ? length() : frame.train();
        return 1000 + adapting * nanosPerSymbol(true) + (length() - adapting) * nanosPerSymbol(false);
    }

    private double nanosPerSymbol(boolean adapting) {
        return isVectorized
                ? ((Kernel.Type) equalizerType()).kernelNanosPerSymbol(equalizer.settings(), adapting)
                        * BATCH
                        / Lanes.WIDTH
                : 5 + equalizerType().nanosPerSymbol(equalizer.settings(), link(), adapting);
    }

    @Override
    public Runner runner(List<Collector> collectors) {
        return new LinkRunner(this, collectors);
    }

    @Override
    public TrialResult replay(int trial, Trace trace) {
        return LinkReplay.run(this, trial, trace);
    }
}
