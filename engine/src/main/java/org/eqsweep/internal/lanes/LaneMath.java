package org.eqsweep.internal.lanes;

import org.eqsweep.api.Modulation;

/**
 * The operations on {@link LaneArray}s. Results go to the last argument, which may also be an input. Sums run from the first row to
 * the last, and no multiplication is fused with an addition, so both back ends give the same bits.
 */
public interface LaneMath {
    /** A shift register is a whole number of so many bits, held as a double with 2⁵² added, which leaves it in the low bits. */
    int REGISTER_BITS = 52;

    /** One lane, in plain Java. */
    @SuppressWarnings("ClassInitializationDeadlock") // ScalarMath is reached only through this interface.
    LaneMath SCALAR = new ScalarMath.OneLane();

    /** The quickest for a batch of eight trials. Vectors of two lanes gain little, and on x86 the JVM does not compile their comparisons. */
    static LaneMath forBatch() {
        return widest().width() > 2 ? widest() : EIGHT_SCALARS;
    }

    /** Eight lanes, in plain Java. */
    @SuppressWarnings("ClassInitializationDeadlock")
    LaneMath EIGHT_SCALARS = new ScalarMath.EightLanes();

    /** As many lanes as the processor's vectors hold, up to eight; {@link #SCALAR} if the JVM was started without the Vector API. */
    static LaneMath widest() {
        return ScalarMath.HAS_VECTOR_API ? VectorMath.instance() : SCALAR;
    }

    /** The number of lanes. */
    int width();

    /** Rows of zeros. */
    default LaneArray array(int rows, boolean complex) {
        return new LaneArray(rows, complex, width());
    }

    /** One real row. */
    default LaneArray constant(double value) {
        return array(1, false).fill(value);
    }

    /** A row for each point. */
    default LaneArray constellation(Modulation modulation, boolean complex) {
        LaneArray points = array(modulation.size(), complex);
        for (int symbol = 0; symbol < modulation.size(); symbol++) {
            points.fill(symbol, modulation.re(symbol), modulation.im(symbol));
        }
        return points;
    }

    default Symbols symbols(int rows, boolean complex) {
        return new Symbols(array(rows, false), array(rows, complex));
    }

    void copy(LaneArray from, LaneArray to);

    /** Ages a delay line by one row, and puts a new row at its head. */
    void shiftIn(LaneArray newest, LaneArray line);

    void add(LaneArray a, LaneArray b, LaneArray to);

    void subtract(LaneArray a, LaneArray b, LaneArray to);

    /** Part by part: real parts times real parts, and imaginary parts times imaginary parts. */
    void multiplyParts(LaneArray a, LaneArray b, LaneArray to);

    /** Of real arrays. */
    void divide(LaneArray a, LaneArray b, LaneArray to);

    /** Of a real array. */
    void sqrt(LaneArray x, LaneArray to);

    void conjugate(LaneArray x, LaneArray to);

    /** |x|², into a real array. */
    void squaredModulus(LaneArray x, LaneArray to);

    /** factor · x, where the factor is one row. It may be complex if x is. */
    void scale(LaneArray factor, LaneArray x, LaneArray to);

    /** to += factor · x*, where the factor is one row. */
    void addScaledConjugate(LaneArray factor, LaneArray x, LaneArray to);

    /** One row: Σ x. */
    void sum(LaneArray x, LaneArray to);

    /** One real row: Σ |a - b|². */
    void squaredDistance(LaneArray a, LaneArray b, LaneArray to);

    /** One row: start + Σ a b. */
    void dot(LaneArray start, LaneArray a, LaneArray b, LaneArray to);

    /** Every a[i] + b[j], with j running fastest. From the last i to the first, so that b may be the start of the result. */
    void outerSum(LaneArray a, LaneArray b, LaneArray to);

    /** x += x² (square + cube · x). */
    void distort(double square, double cube, LaneArray x);

    /** Whether every lane of a real array is from {@code low} to {@code high}. NaN is not. */
    boolean allWithin(LaneArray x, double low, double high);

    /** The least row of a real array, and its number: the first of equals, and 0 if none is below infinity. */
    void least(LaneArray x, LaneArray value, LaneArray row);

    /**
     * The Viterbi step for a run of branches, numbered from {@code firstBranch}. Each path is extended by as many branches as there are
     * penalties, and branch b enters state b modulo the number of states. If its path's cost, its
     * own and its penalty sum to less than the state's next cost, the state takes that sum, and the path's register with the branch's symbol shifted in.
     */
    void addCompareSelect(
            LaneArray pathCosts,
            LaneArray registers,
            LaneArray branchCosts,
            LaneArray penalties,
            int firstBranch,
            LaneArray nextCosts,
            LaneArray nextRegisters);

    /**
     * The Viterbi step of a binary code with up to 64 states. States j and j + half lead to 2j and 2j + 1. With c the branch cost in row
     * {@code labels[j]}, the branches from j to 2j and from j + half to 2j + 1 cost c, and the other two -c. Bit j of the whole number in
     * row 0 of {@code choices} is set if state 2j is entered from j + half, and row 1 says the same of state 2j + 1.
     */
    void butterflies(LaneArray costs, LaneArray branchCosts, int[] labels, LaneArray nextCosts, LaneArray choices);

    /** The symbol nearest to each value. */
    void decide(DecisionRegions regions, LaneArray values, Symbols to);

    /** Compares two arrays of symbol indices below 256, and adds to one row of each count. */
    void countErrors(LaneArray decided, LaneArray sent, LaneArray bitErrors, LaneArray symbolErrors);
}
