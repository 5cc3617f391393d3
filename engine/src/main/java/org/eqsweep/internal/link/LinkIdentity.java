package org.eqsweep.internal.link;

import java.util.LinkedHashMap;
import java.util.Map;
import org.eqsweep.internal.catalog.Hashes;
import org.eqsweep.internal.source.Frame;
import org.eqsweep.internal.text.Literals;

/** The resolved values of a link cell, and the id that is their hash. Stored work is found by it, so what goes in must not change. */
final class LinkIdentity {
    /** Of the random streams, the frame and the scoring. Raise it when a change to those alters results. */
    private static final int REVISION = 1;

    private LinkIdentity() {}

    static String id(LinkCell cell) {
        Map<String, Object> identity = params(cell);
        identity.remove(LinkKeys.EBN0_DB.name()); // It follows from snr_db, up to rounding.
        return Hashes.of(REVISION + Literals.json(identity));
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
        params.put(LinkKeys.AFTER_TRAINING.name(), frame.tracking() ? "track" : "freeze");
        params.put(LinkKeys.BURST.name(), frame.burst());
        // Only a network's kernel changes bits. The other equalizers give the plain bits on either back end.
        params.put(LinkKeys.KERNEL.name(), cell.needsVectorApi() ? "vector" : "plain");
        params.put("channel", cell.source().component().params());
        params.put("equalizer", cell.equalizer().params());
        return params;
    }
}
