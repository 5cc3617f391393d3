package org.eqsweep.internal.equalizer.bayes;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.eqsweep.api.Link;
import org.eqsweep.api.Modulation;
import org.eqsweep.api.Taps;
import org.eqsweep.internal.link.LinkCell;

/** Random symbols through a cell's nominal taps, for tests that watch an equalizer sample by sample. */
final class HandFedLink {
    private final Link link;
    private final Taps taps;
    private final Random random = new Random(1);
    private final List<Integer> sent = new ArrayList<>();
    double re;
    double im;

    HandFedLink(LinkCell cell) {
        link = cell.link();
        taps = cell.source().nominalTaps();
        for (int earlier = 1; !link.isBurst() && earlier < taps.length(); earlier++) {
            sent.add(random.nextInt(link.modulation().size()));
        }
    }

    /** Makes the next sample, and returns its symbol. */
    int send() {
        Modulation modulation = link.modulation();
        sent.add(0, random.nextInt(modulation.size()));
        double deviation = Math.sqrt(link.noiseVariance() / (link.isComplex() ? 2 : 1));
        re = deviation * random.nextGaussian();
        im = link.isComplex() ? deviation * random.nextGaussian() : 0;
        for (int tap = 0; tap < Math.min(taps.length(), sent.size()); tap++) {
            re += taps.re(tap) * modulation.re(sent.get(tap)) - taps.im(tap) * modulation.im(sent.get(tap));
            im += taps.re(tap) * modulation.im(sent.get(tap)) + taps.im(tap) * modulation.re(sent.get(tap));
        }
        return sent.get(0);
    }
}
