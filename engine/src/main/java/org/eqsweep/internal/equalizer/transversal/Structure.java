package org.eqsweep.internal.equalizer.transversal;

import java.util.List;
import org.eqsweep.api.Key;
import org.eqsweep.api.Link;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.equalizer.EqualizerKeys;

/** Whether a transversal filter is linear or has decision feedback, with the keys that size it. With S samples a symbol, the defaults span the same symbols as they do with one. */
enum Structure {
    LINEAR("le", "Linear equalizer") {
        @Override
        List<Key<?>> keys() {
            return List.of(
                    EqualizerKeys.FORWARD.orElse(
                            "4N - 1, times the samples a symbol",
                            (settings, link) -> (4 * link.length() - 1) * link.samplesPerSymbol()),
                    EqualizerKeys.DELAY.orElse(
                            "(forward + N - 2) / 2, with forward in symbols",
                            (settings, link) -> EqualizerKeys.span(settings, link) / 2));
        }
    },

    DECISION_FEEDBACK("dfe", "Decision-feedback equalizer") {
        @Override
        List<Key<?>> keys() {
            return List.of(
                    EqualizerKeys.FORWARD.orElse(
                            "N, times the samples a symbol",
                            (settings, link) -> link.length() * link.samplesPerSymbol()),
                    EqualizerKeys.FEEDBACK.orElse("N - 1", (settings, link) -> link.length() - 1),
                    EqualizerKeys.DELAY.orElse("N - 1", (settings, link) -> link.length() - 1));
        }
    };

    final String prefix;
    final String description;

    Structure(String prefix, String description) {
        this.prefix = prefix;
        this.description = description;
    }

    abstract List<Key<?>> keys();

    static Shape shape(Settings settings, Link link) {
        return new Shape(
                settings.get(EqualizerKeys.FORWARD),
                settings.find(EqualizerKeys.FEEDBACK).orElse(0),
                settings.get(EqualizerKeys.DELAY),
                link.isComplex());
    }
}
