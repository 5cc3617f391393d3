package org.eqsweep.jobs.internal.recording;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eqsweep.api.Key;
import org.eqsweep.api.Modulation;
import org.eqsweep.api.SettingException;
import org.eqsweep.api.Settings;
import org.eqsweep.api.Type;
import org.eqsweep.internal.catalog.Catalog;
import org.eqsweep.internal.link.LinkKeys;
import org.eqsweep.internal.source.RecordedSource;
import org.eqsweep.internal.sync.Capture;
import org.eqsweep.internal.sync.ChannelFit;
import org.eqsweep.internal.sync.LineUp;
import org.eqsweep.internal.sync.RecordingKeys;
import org.eqsweep.internal.sync.RepeatedPattern;
import org.eqsweep.internal.sync.SignalLevel;
import org.eqsweep.internal.sync.Timing;
import org.eqsweep.internal.text.Names;
import org.eqsweep.jobs.internal.files.BadInput;
import org.eqsweep.jobs.internal.files.Location;
import org.eqsweep.jobs.internal.samples.SampleKeys;
import org.eqsweep.jobs.internal.samples.SampleSource;
import org.eqsweep.jobs.internal.samples.SampleStatistics;

/** The {@code recording} channel: a capture with known symbols or bits. */
public final class RecordingChannel implements Type {
    /** Half of the bits mapped wrongly leave a fit of 1 to 5 dB. */
    private static final double POOR_FIT_DB = 6;

    private record Request(Settings settings, Modulation modulation, String samplesHash, String symbolsHash) {}

    private record Found(KnownSymbols symbols, String symbolsHash, LineUp lineUp) {
        Timing timing() {
            return lineUp.timing();
        }
    }

    /** A sweep asks again for each value of its top-level axes, and the search reads the files. */
    private final Map<Request, Found> found = new ConcurrentHashMap<>();

    @Override
    public String name() {
        return "recording";
    }

    @Override
    public String summary() {
        return "A capture with known symbols or bits; its consecutive frames are the trials";
    }

    @Override
    public List<Key<?>> keys() {
        return Stream.of(
                        SampleKeys.FILES,
                        List.<Key<?>>of(RecordingKeys.SAMPLES_PER_SYMBOL, RecordingKeys.LENGTH),
                        SampleKeys.READING,
                        SampleKeys.READING_SENT)
                .flatMap(List::stream)
                .toList();
    }

    /**
     * Reads and checks the files, and lines them up.
     *
     * @throws SettingException that blames the key of the file at fault
     */
    public RecordedSource open(Settings top, Map<String, Object> given) {
        Settings settings = Settings.resolve(name(), keys(), given, null);
        if (settings.find(SampleKeys.SYMBOLS).isPresent()
                == settings.find(SampleKeys.BITS).isPresent()) {
            throw new SettingException(SampleKeys.BITS, "give either symbols or bits: the file of what was sent");
        }
        Key<String> sent = settings.find(SampleKeys.BITS).isPresent() ? SampleKeys.BITS : SampleKeys.SYMBOLS;
        Modulation modulation = LinkKeys.modulation(top);
        SampleSource samples = SampleSource.of(Location.of(settings.get(SampleKeys.SAMPLES)), settings.asMap());
        SampleSource sentFile = SampleSource.ofSent(Location.of(settings.get(sent)), settings);
        SampleStatistics statistics = blaming(SampleKeys.SAMPLES, samples::statistics);
        String sentHash = blaming(
                sent,
                () -> (sent.equals(SampleKeys.BITS) ? sentFile.bits() : sentFile)
                        .statistics()
                        .hash());
        Found link = found.computeIfAbsent(new Request(settings, modulation, statistics.hash(), sentHash), request -> {
            KnownSymbols symbols = blaming(
                    sent,
                    () -> sent.equals(SampleKeys.BITS)
                            ? KnownSymbols.ofBits(sentFile, modulation)
                            : KnownSymbols.ofSymbols(sentFile, modulation));
            return new Found(
                    symbols, symbols.hash(), blaming(SampleKeys.SAMPLES, () -> lineUp(samples, symbols, settings)));
        });

        int length = settings.get(RecordingKeys.LENGTH);
        Map<String, Object> identity = new LinkedHashMap<>();
        identity.put(SampleKeys.SAMPLES.name(), statistics.hash());
        identity.put(SampleKeys.SYMBOLS.name(), link.symbolsHash);
        identity.put(RecordingKeys.SAMPLES_PER_SYMBOL.name(), link.timing().samplesPerSymbol());
        identity.put(RecordingKeys.LENGTH.name(), length);
        identity.put("delay_samples", link.timing().peak());
        identity.put("rotation_degrees", link.timing().rotationDegrees());
        identity.put("mirrored", link.timing().capture().mirrored());
        if (link.lineUp.offsetFitted()) {
            identity.put("offset", "fitted");
        }
        double noise = ChannelFit.noise(
                link.timing(), link.lineUp.symbols(), modulation, length, top.get(LinkKeys.TRAIN_SYMBOLS));
        return new RecordedSource(
                Catalog.component(this, settings).identifiedBy(identity),
                link.timing(),
                link.lineUp.symbols(),
                length,
                noise,
                1,
                0);
    }

    /** The capture at unit level, if it can carry the modulation. */
    static Capture capture(SampleSource samples, Modulation modulation) {
        SignalLevel level = samples.statistics().levelOfSignal(samples.file());
        if (modulation.isComplex() && !level.isComplex()) {
            throw new BadInput(
                    samples.file(),
                    "the samples are real, and " + modulation + " is complex. Check the modulation and the format.");
        }
        return new Capture(samples, level);
    }

    static LineUp lineUp(SampleSource samples, KnownSymbols symbols, Settings settings) {
        Modulation modulation = symbols.modulation();
        return LineUp.find(
                        capture(samples, modulation),
                        symbols,
                        modulation,
                        settings.get(RecordingKeys.SAMPLES_PER_SYMBOL),
                        settings.get(RecordingKeys.LENGTH))
                .orElseThrow(() ->
                        new BadInput(samples.file() + " and " + symbols.source().file(), LineUp.noMatch()));
    }

    private static <T> T blaming(Key<?> key, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (BadInput e) {
            throw new SettingException(key, String.valueOf(e.getMessage()));
        }
    }

    public static String describe(RecordedSource source) {
        return describe(
                Location.of(source.component().settings().get(SampleKeys.SAMPLES)),
                (KnownSymbols)
                        (source.symbols() instanceof RepeatedPattern repeated ? repeated.pattern() : source.symbols()),
                source.timing(),
                source.ownNoise());
    }

    static String describe(Location file, KnownSymbols symbols, Timing timing, double noise) {
        double fitDb = -10 * StrictMath.log10(noise);
        String found = String.format(
                Locale.ROOT,
                "%s: %s; noise and unmodelled taps %.1f dB below the samples' power. %s.",
                file.name(),
                "delay " + Names.counted(timing.peak(), "sample") + ", " + timing.describeTurn(),
                fitDb,
                symbols.describe());
        return fitDb >= POOR_FIT_DB
                ? found
                : found
                        + "\nwarning: that is a poor fit. Unless the capture is that noisy or its channel longer than length, check the"
                        + " modulation, and that the sent file has eqsweep's mapping and no header that reads as a bit.";
    }
}
