package org.eqsweep.internal.tally;

/** What a trial may measure beyond its bit errors and its squared error. The names are stored, so they must not change. */
public enum Measure {
    SYMBOL_ERRORS("symbol_errors"),
    /** 1 for a trial that lost lock, and otherwise 0. */
    LOST_LOCK("lost_lock"),
    /** In bits a symbol. */
    GMI("gmi"),
    /** Of the information bits, after decoding. */
    CODED_ERRORS("coded_errors"),
    /** Code blocks with an error. */
    FRAME_ERRORS("frame_errors");

    final String storedName;

    Measure(String storedName) {
        this.storedName = storedName;
    }
}
