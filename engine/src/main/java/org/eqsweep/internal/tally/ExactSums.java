package org.eqsweep.internal.tally;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.math.BigInteger;

/**
 * An array of sums of doubles that do not depend on the order of their terms.
 *
 * <p>Each term is cut into 32-bit digits of a fixed-point number, and each digit adds to a long of its own, which leaves
 * room for 2³¹ terms. Bits below 2⁻¹²⁸ are dropped. A term from 2¹²⁸ up, or NaN, makes the sum infinite.
 */
final class ExactSums implements Serializable {
    private static final long serialVersionUID = 1;

    private static final int DIGIT_BITS = 32;
    private static final int DIGITS = 8;
    private static final int FRACTION_BITS = 128;

    /** The digits, least first, and then a count of the terms that did not fit. */
    static final int STRIDE = DIGITS + 1;

    private final long[] digits;

    ExactSums(int count) {
        this(new long[count * STRIDE]);
    }

    /** Works on the start of the caller's array. */
    ExactSums(long[] digits) {
        this.digits = digits;
    }

    void add(int sum, double term) {
        if (!(Math.abs(term) < 0x1p128)) {
            digits[sum * STRIDE + DIGITS]++;
            return;
        }
        double rest = term;
        int top = Math.floorDiv(Math.getExponent(term) + FRACTION_BITS, DIGIT_BITS);
        for (int digit = top; digit >= 0 && rest != 0; digit--) {
            int exponent = digit * DIGIT_BITS - FRACTION_BITS;
            long value = (long) (rest * powerOfTwo(-exponent));
            digits[sum * STRIDE + digit] += value;
            rest -= value * powerOfTwo(exponent);
        }
    }

    void addAll(ExactSums other) {
        for (int i = 0; i < digits.length; i++) {
            digits[i] += other.digits[i];
        }
    }

    double get(int sum) {
        if (digits[sum * STRIDE + DIGITS] > 0) {
            return Double.POSITIVE_INFINITY;
        }
        BigInteger total = BigInteger.ZERO;
        for (int digit = DIGITS - 1; digit >= 0; digit--) {
            total = total.shiftLeft(DIGIT_BITS).add(BigInteger.valueOf(digits[sum * STRIDE + digit]));
        }
        return total.doubleValue() * powerOfTwo(-FRACTION_BITS);
    }

    private static double powerOfTwo(int exponent) {
        return Double.longBitsToDouble((long) (exponent + Double.MAX_EXPONENT) << 52);
    }

    /** Each sum is written as a mask of its digits that are not zero, and then those digits. */
    void write(DataOutput out) throws IOException {
        for (int start = 0; start < digits.length; start += STRIDE) {
            int mask = 0;
            for (int i = 0; i < STRIDE; i++) {
                mask |= digits[start + i] != 0 ? 1 << i : 0;
            }
            out.writeShort(mask);
            for (int i = 0; i < STRIDE; i++) {
                if (digits[start + i] != 0) {
                    out.writeLong(digits[start + i]);
                }
            }
        }
    }

    void read(DataInput in) throws IOException {
        for (int start = 0; start < digits.length; start += STRIDE) {
            int mask = in.readUnsignedShort();
            for (int i = 0; i < STRIDE; i++) {
                digits[start + i] = (mask & 1 << i) != 0 ? in.readLong() : 0;
            }
        }
    }
}
