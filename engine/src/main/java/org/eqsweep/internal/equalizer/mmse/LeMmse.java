package org.eqsweep.internal.equalizer.mmse;

import java.util.List;
import org.eqsweep.api.Key;
import org.eqsweep.internal.equalizer.design.SizeKeys;

/** The best linear equalizer of its size. */
public final class LeMmse extends MmseBound {
    @Override
    public String name() {
        return "le-mmse";
    }

    @Override
    public String summary() {
        return "A bound: the linear equalizer of least mean squared error, given the true channel";
    }

    @Override
    public List<Key<?>> keys() {
        return SizeKeys.ofBound(SizeKeys.LINEAR);
    }
}
