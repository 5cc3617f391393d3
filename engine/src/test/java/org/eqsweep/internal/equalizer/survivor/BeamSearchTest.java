package org.eqsweep.internal.equalizer.survivor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.eqsweep.internal.equalizer.trellis.Trellis;
import org.eqsweep.testing.Experiment;
import org.junit.jupiter.api.Test;

class BeamSearchTest {
    @Test
    void survivorsAreDroppedEvenWhenCreditsHaveLeftEveryCostNegative() {
        Trellis trellis = Trellis.of(
                Experiment.with("snr_db", 10).equalizer("psp-kalman").cell().link());
        BeamSearch search = new BeamSearch(trellis, 5);
        search.advance();
        for (int state = 0; state < trellis.states(); state++) {
            search.extend(state, new double[] {0, 0.1}, Trellis.UNKNOWN);
        }
        search.select(trellis.states());
        for (int state = 0; state < trellis.states(); state++) {
            search.credit(state, 1 + state);
        }

        search.keepAtMost(2);

        assertThat(search.survivorCount()).isEqualTo(2);
        assertThat(List.of(search.survivor(0), search.survivor(1)))
                .containsExactlyInAnyOrder(search.best(), trellis.states() - 1);
    }
}
