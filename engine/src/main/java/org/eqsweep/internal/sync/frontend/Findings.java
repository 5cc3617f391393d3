package org.eqsweep.internal.sync.frontend;

/**
 * What the front end found over a stretch of a capture. Offsets are the true carrier less the nominal one, in cycles a symbol.
 *
 * @param firstSample of the capture
 * @param clockError the true symbol rate over the nominal one, less 1
 */
public record Findings(
        long firstSample,
        double firstOffset,
        double lastOffset,
        double clockError,
        boolean carrierFollowed,
        boolean clockFollowed) {}
