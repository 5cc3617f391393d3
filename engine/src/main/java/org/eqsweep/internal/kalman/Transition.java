package org.eqsweep.internal.kalman;

import java.util.Arrays;

/** A sparse state transition F, for {@link KalmanFilter#advance}. It is real, so it acts on real and imaginary parts alike. */
public sealed interface Transition {
    /** x = F x. */
    void moveState(double[] x);

    /**
     * P = F P Fᵀ, for one part of a covariance.
     *
     * @param mirror 1 for the symmetric real part, and -1 for the antisymmetric imaginary part
     */
    void moveCovariance(double[] p, int size, double mirror);

    /** The first {@code line} states are a delay line, whose head is left zero. The rest decay. */
    record Shift(int line, double decay) implements Transition {
        @Override
        public void moveState(double[] x) {
            moveRow(x, x.length, 0, 0, 1);
        }

        /** From the last row up, so that each is read before it is overwritten. */
        @Override
        public void moveCovariance(double[] p, int size, double mirror) {
            for (int row = size - 1; row > 0; row--) {
                moveRow(p, size, (row < line ? row - 1 : row) * size, row * size, row < line ? 1 : decay);
            }
            Arrays.fill(p, 0, size, 0);
        }

        /** Writes factor · F v at {@code to}, for the vector v at {@code from}. */
        private void moveRow(double[] data, int size, int from, int to, double factor) {
            for (int state = line; state < size; state++) {
                data[to + state] = factor * decay * data[from + state];
            }
            System.arraycopy(data, from, data, to + 1, line - 1);
            for (int state = 1; factor != 1 && state < line; state++) {
                data[to + state] *= factor;
            }
            data[to] = 0;
        }
    }

    /** Each of the first {@code count} states becomes keep · itself + take · its companion, such as a slope, {@code offset} further on. */
    record Follow(int count, int offset, double keep, double take) implements Transition {
        @Override
        public void moveState(double[] x) {
            for (int i = 0; i != count; i++) {
                x[i] = keep * x[i] + take * x[offset + i];
            }
        }

        @Override
        public void moveCovariance(double[] p, int size, double mirror) {
            for (int i = 0; i != count; i++) {
                int row = i * size;
                int companion = (offset + i) * size;
                for (int j = count; j != size; j++) {
                    p[row + j] = keep * p[row + j] + take * p[companion + j];
                }
                for (int j = i; j != count; j++) {
                    p[row + j] = keep * (keep * p[row + j] + take * p[companion + j]) + take * p[row + offset + j];
                }
            }
            for (int i = 0; i != count; i++) {
                p[i * size + i] = mirror < 0 ? 0 : p[i * size + i];
                for (int j = i + 1; j != size; j++) {
                    p[j * size + i] = mirror * p[i * size + j];
                }
            }
        }
    }
}
