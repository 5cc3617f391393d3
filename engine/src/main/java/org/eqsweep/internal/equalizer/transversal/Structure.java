package org.eqsweep.internal.equalizer.transversal;

import java.util.List;
import java.util.stream.Stream;
import org.eqsweep.api.Key;
import org.eqsweep.internal.equalizer.design.SizeKeys;

/** Whether a transversal filter is linear or has decision feedback, with the keys that size it. */
enum Structure {
    LINEAR("le", "Linear equalizer"),
    DECISION_FEEDBACK("dfe", "Decision-feedback equalizer");

    static final Key<Boolean> CONJUGATE_INPUTS = Key.flag(
                    "conjugate_inputs",
                    "Also filter the samples' conjugates (widely linear), for imbalance and skew between I and Q")
            .orElse(false);

    final String prefix;
    final String description;

    Structure(String prefix, String description) {
        this.prefix = prefix;
        this.description = description;
    }

    List<Key<?>> keys() {
        return Stream.concat(
                        (this == LINEAR ? SizeKeys.LINEAR : SizeKeys.DECISION_FEEDBACK).stream(),
                        Stream.of(CONJUGATE_INPUTS))
                .toList();
    }
}
