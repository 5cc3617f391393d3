package org.eqsweep.internal.equalizer.mmse;

import java.util.List;
import java.util.stream.Stream;
import org.eqsweep.api.Key;
import org.eqsweep.internal.equalizer.design.SizeKeys;

/** The best decision-feedback equalizer of its size. */
public final class DfeMmse extends MmseBound {
    @Override
    public String name() {
        return "dfe-mmse";
    }

    @Override
    public String summary() {
        return "A bound: the decision-feedback equalizer of least mean squared error, given the true channel";
    }

    @Override
    public List<Key<?>> keys() {
        return Stream.concat(SizeKeys.DECISION_FEEDBACK.stream(), Stream.of(IDEAL_FEEDBACK))
                .toList();
    }
}
