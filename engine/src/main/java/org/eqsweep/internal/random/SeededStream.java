package org.eqsweep.internal.random;

import java.nio.ByteBuffer;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.eqsweep.api.RandomStream;
import org.eqsweep.internal.catalog.Hashes;

/** xoshiro256++, whose state is the SHA-256 of (seed, trial, purpose). */
public final class SeededStream implements RandomStream {
    private final XoShiRo256PlusPlus generator;
    private final ZigguratSampler.NormalizedGaussian gaussian;

    public SeededStream(long seed, int trial, Purpose purpose) {
        ByteBuffer name = ByteBuffer.allocate(16).putLong(seed).putInt(trial).putInt(purpose.code);
        ByteBuffer state = ByteBuffer.wrap(Hashes.sha256().digest(name.array()));
        generator = new XoShiRo256PlusPlus(state.getLong(), state.getLong(), state.getLong(), state.getLong());
        gaussian = ZigguratSampler.NormalizedGaussian.of(generator);
    }

    /** From 1 to 31 random bits. */
    public int bits(int count) {
        return (int) (generator.nextLong() >>> (Long.SIZE - count));
    }

    @Override
    public double uniform(double low, double high) {
        return low + (high - low) * generator.nextDouble();
    }

    @Override
    public double gaussian() {
        return gaussian.sample();
    }
}
