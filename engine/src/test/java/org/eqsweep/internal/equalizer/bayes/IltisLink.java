package org.eqsweep.internal.equalizer.bayes;

import java.util.List;
import org.eqsweep.testing.Experiment;

/** The paper's experiments: eq. 38 with its misprint corrected, and no training. */
final class IltisLink {
    static final List<Object> TAPS = List.of(0.444487, "-0.0488658-0.7767j", "-0.440101+0.0555976j");

    private IltisLink() {}

    static Experiment blind(String modulation, double ebn0Db, int skip, int test) {
        return Experiment.with(
                        "modulation",
                        modulation,
                        "ebn0_db",
                        ebn0Db,
                        "train_symbols",
                        0,
                        "skip_symbols",
                        skip,
                        "test_symbols",
                        test)
                .channel("static", "taps", TAPS);
    }
}
