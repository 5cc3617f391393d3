package org.eqsweep.internal.lanes;

import java.util.List;
import org.eqsweep.api.RandomStream;

/** The random streams of the trials in the lanes, for one purpose. */
public interface LaneRandom {
    /** A stream for each lane in use. */
    List<? extends RandomStream> streams();

    /** Fills a real array with the next Gaussian numbers of each lane's stream, row after row. */
    default void gaussians(LaneArray to) {
        for (int lane = 0; lane < streams().size(); lane++) {
            for (int row = 0; row < to.rows(); row++) {
                to.set(row, lane, streams().get(lane).gaussian(), 0);
            }
        }
    }
}
