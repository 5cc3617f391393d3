package org.eqsweep.internal.equalizer.bayes;

import java.util.Locale;

/** How a reduced-state bank picks the sequence that stands for a hypothesis. In a full-state bank all are the same. */
enum MemberRule {
    /** By its likelihood times its share of the last merge. The metric is that of eqs. 28-29. */
    FEEDBACK,
    /** By its likelihood alone, as printed. This cannot tell a reduced symbol's tap from its negative. */
    EQ30,
    /** As {@link #FEEDBACK}, and the metric has the share in it too, so that it is the member's own probability. */
    SURVIVOR;

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
