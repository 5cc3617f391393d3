package org.eqsweep.internal.link;

import java.util.LinkedHashMap;
import java.util.Map;
import org.eqsweep.api.EqualizerType;
import org.eqsweep.api.Link;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.catalog.Catalog;
import org.eqsweep.internal.catalog.Component;
import org.eqsweep.internal.catalog.Hashes;
import org.eqsweep.internal.code.CodeType;
import org.eqsweep.internal.equalizer.BuiltInType;
import org.eqsweep.internal.equalizer.ChannelKnowledge;
import org.eqsweep.internal.source.Frame;
import org.eqsweep.internal.source.SignalSource;
import org.eqsweep.internal.text.Literals;
import org.eqsweep.internal.text.NamedValues;
import org.eqsweep.internal.text.Recent;

/** The resolved values of a link cell, and the id that is their hash. Stored work is found by it, so what goes in must not change. */
final class LinkIdentity {

    private LinkIdentity() {}

    /**
     * Of the random streams, the frame and the scoring. A cell has the first revision that gave it today's results, so that stored work
     * serves wherever it is still right.
     */
    private static int revision(LinkCell cell) {
        return needsRevision3(cell) ? 3 : needsRevision2(cell) ? 2 : 1;
    }

    /** It has gain control for taps within 3 dB of unit energy, gives every receiver on a link the same noise, turns that with the carrier, and measures the GMI at many scales. */
    private static boolean needsRevision3(LinkCell cell) {
        SignalSource source = cell.source();
        boolean levelled = cell.gain() != 1 && source.energy() > 0.499 && source.energy() < 2.001;
        boolean takesPart = source.samplesPerSymbol() < source.linkSamplesPerSymbol() || source.skippedPeriods() > 0;
        boolean hasRatios = cell.soft() && !(cell.equalizerType() instanceof BuiltInType type && type.isHard());
        boolean undoesTurn =
                source.turnsNoise() && ChannelKnowledge.of(cell.equalizerType()) == ChannelKnowledge.WHOLE_RESPONSE;
        return levelled || hasRatios || undoesTurn || ((takesPart || source.turnsNoise()) && cell.noiseVariance() > 0);
    }

    /** It has gain control, skips leading zeros, and scores a blind trial without choosing on its scored symbols. */
    private static boolean needsRevision2(LinkCell cell) {
        return cell.gain() != 1 || cell.source().skippedPeriods() > 0 || cell.isBlind();
    }

    /** A built-in equalizer's revision may depend on the link, and a key that was added later is left out while it changes nothing. */
    static Component equalizer(EqualizerType type, Settings settings, Link link) {
        if (!(type instanceof BuiltInType builtIn)) {
            return Catalog.component(type, settings);
        }
        Map<String, Object> identity = settings.asMap();
        if (!builtIn.addedKeys().isEmpty()) {
            Map<String, Object> kept = new LinkedHashMap<>();
            identity.forEach(kept::put);
            builtIn.addedKeys().forEach(kept::remove);
            identity = new NamedValues(kept);
        }
        return new Component(
                type.name(), Recent.shared(String.valueOf(builtIn.revision(settings, link))), settings, identity);
    }

    static String id(LinkCell cell) {
        Map<String, Object> identity = params(cell);
        identity.remove(LinkKeys.EBN0_DB.name()); // It follows from snr_db, up to rounding.
        return Hashes.of(revision(cell) + Literals.json(identity));
    }

    static Map<String, Object> params(LinkCell cell) {
        Frame frame = cell.frame();
        Map<String, Object> params = new LinkedHashMap<>();
        params.put(LinkKeys.SEED.name(), cell.seed());
        params.put(LinkKeys.MODULATION.name(), cell.modulation().toString());
        if (!cell.snr().equals(Snr.NONE)) {
            params.put(LinkKeys.SNR_DB.name(), cell.snr().snrDb());
            params.put(LinkKeys.EBN0_DB.name(), cell.snr().ebn0Db());
        }
        params.put(LinkKeys.TRAIN_SYMBOLS.name(), frame.train());
        params.put(LinkKeys.SKIP_SYMBOLS.name(), frame.skip());
        params.put(LinkKeys.TEST_SYMBOLS.name(), frame.test());
        if (frame.pilots() > 0) {
            params.put(LinkKeys.DATA_SYMBOLS.name(), frame.data());
            params.put(LinkKeys.PILOT_SYMBOLS.name(), frame.pilots());
        }
        params.put(LinkKeys.AFTER_TRAINING.name(), frame.tracking() ? "track" : "freeze");
        params.put(LinkKeys.BURST.name(), frame.burst());
        // Only a network's kernel changes bits. The other equalizers give the plain bits on either back end.
        params.put(LinkKeys.KERNEL.name(), cell.needsVectorApi() ? "vector" : "plain");
        if (cell.soft()) {
            params.put(LinkKeys.SOFT.name(), true);
        }
        cell.coding()
                .ifPresent(coding ->
                        params.put(CodeType.CATALOG.kind(), coding.component().params()));
        params.put("channel", cell.source().component().params());
        params.put("equalizer", cell.equalizer().params());
        return params;
    }
}
