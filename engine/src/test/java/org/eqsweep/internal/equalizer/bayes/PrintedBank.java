package org.eqsweep.internal.equalizer.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.eqsweep.api.Link;
import org.eqsweep.api.RandomStream;
import org.eqsweep.api.Taps;
import org.eqsweep.internal.link.LinkCell;

/** Tables 1 and 2 and section IV as printed: a filter for each subsequence, matrices, plain probabilities, nothing shared. */
final class PrintedBank {
    private final Link link;
    private final Map<String, Object> settings;
    private final int length;

    /** The member sequences of each subsequence, newest symbol first. */
    private final List<List<int[]>> members = new ArrayList<>();

    private final List<Integer> subsets;
    private List<Filter> filters = new ArrayList<>();
    private int time;

    /** p(D_i | rᵏ). */
    double[] metrics = {};

    /** |r - r̂|² of the subsequence with the greatest metric. */
    double bestSquaredError;

    private record Filter(ZMatrixRMaj taps, ZMatrixRMaj covariance, double probability, double squaredError) {}

    @SuppressWarnings("unchecked")
    PrintedBank(LinkCell cell, RandomStream random) {
        link = cell.link();
        settings = cell.equalizer().settings().asMap();
        length = (int) settings.get("length");
        subsets = (List<Integer>) settings.get("subsets");
        int count = subsets.stream().reduce(1, (a, b) -> a * b);
        for (int i = 0; i < count; i++) {
            ZMatrixRMaj taps = new ZMatrixRMaj(length, 1);
            for (int tap = 0; tap < length; tap++) {
                taps.set(tap, 0, random.uniform(-0.5, 0.5), link.isComplex() ? random.uniform(-0.5, 0.5) : 0);
            }
            filters.add(new Filter(taps, identity(isKalman() ? number("p0") : number("gamma")), 1.0 / count, 0));
            members.add(new ArrayList<>());
        }
        int bits = link.modulation().bitsPerSymbol();
        for (int code = 0; code < 1 << (bits * length); code++) {
            int[] sequence = new int[length];
            for (int age = 0; age < length; age++) {
                sequence[age] = (code >> (age * bits)) % link.modulation().size();
            }
            members.get(subsequenceOf(sequence)).add(sequence);
        }
    }

    private int subsequenceOf(int[] sequence) {
        int index = 0;
        for (int age = length - 1; age >= 0; age--) {
            int label = SetPartition.of(link.modulation()).label(sequence[age]);
            index = index * subsets.get(age)
                    + label * subsets.get(age) / link.modulation().size();
        }
        return index;
    }

    void push(double re, double im) {
        List<Filter> corrected = new ArrayList<>();
        for (int i = 0; i < filters.size(); i++) {
            Filter filter = filters.get(i);
            corrected.add(members.get(i).stream()
                    .map(member -> correct(filter, member, re, im))
                    .max(Comparator.comparingDouble(Filter::probability))
                    .orElseThrow());
        }
        double sum = corrected.stream().mapToDouble(Filter::probability).sum();
        metrics = corrected.stream()
                .mapToDouble(filter -> filter.probability() / sum)
                .toArray();
        bestSquaredError = Collections.max(corrected, Comparator.comparingDouble(Filter::probability))
                .squaredError();
        filters = IntStream.range(0, filters.size())
                .mapToObj(i -> predict(i, corrected))
                .toList();
        time++;
    }

    private Filter correct(Filter filter, int[] member, double re, double im) {
        ZMatrixRMaj h = new ZMatrixRMaj(1, length);
        for (int age = 0; age < length; age++) {
            h.set(0, age, link.modulation().re(member[age]), link.modulation().im(member[age]));
        }
        boolean plain = !isKalman() && !(boolean) settings.get("normalized");
        ZMatrixRMaj cross = times(filter.covariance(), adjoint(h));
        double variance = (plain ? 0 : times(h, cross).getReal(0, 0)) + link.noiseVariance();
        ZMatrixRMaj error = plus(new ZMatrixRMaj(1, 1, true, re, im), -1, times(h, filter.taps()));
        double squaredError = times(error, adjoint(error)).getReal(0, 0);
        double density = link.isComplex()
                ? Math.exp(-squaredError / variance) / (Math.PI * variance)
                : Math.exp(-squaredError / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
        double rate = isKalman() ? 1 : number("rate") * Math.pow(number("decay"), time);
        return new Filter(
                plain
                        ? plus(filter.taps(), rate, times(adjoint(h), error))
                        : plus(filter.taps(), rate / variance, times(cross, error)),
                isKalman()
                        ? times(plus(identity(1), -1 / variance, times(cross, h)), filter.covariance())
                        : filter.covariance(),
                density * filter.probability(),
                squaredError);
    }

    private Filter predict(int i, List<Filter> corrected) {
        int[] predecessors =
                IntStream.range(0, filters.size()).filter(j -> leadsTo(j, i)).toArray();
        double sum = Arrays.stream(predecessors).mapToDouble(j -> metrics[j]).sum();
        double f = isKalman() ? number("f") : 1;
        ZMatrixRMaj taps = new ZMatrixRMaj(length, 1);
        for (int j : predecessors) {
            taps = plus(taps, f * metrics[j] / sum, corrected.get(j).taps());
        }
        ZMatrixRMaj covariance = identity(isKalman() ? number("q") : number("gamma"));
        for (int j : isKalman() ? predecessors : new int[0]) {
            ZMatrixRMaj nu = plus(taps, -f, corrected.get(j).taps());
            covariance = plus(
                    covariance,
                    metrics[j] / sum,
                    plus(times(nu, adjoint(nu)), f * f, corrected.get(j).covariance()));
        }
        return new Filter(taps, covariance, sum / subsets.get(0), 0);
    }

    private boolean leadsTo(int j, int i) {
        int[] next = members.get(i).get(0).clone();
        System.arraycopy(members.get(j).get(0), 0, next, 1, length - 1);
        return subsequenceOf(next) == i;
    }

    /** Eq. 39, with each filter under its best rotation among so many. */
    double tapError(Taps truth, int rotations) {
        double error = 0;
        for (Filter filter : filters) {
            double least = Double.POSITIVE_INFINITY;
            for (int turn = 0; turn < rotations; turn++) {
                ZMatrixRMaj difference = filter.taps().copy();
                double angle = 2 * Math.PI * turn / rotations;
                CommonOps_ZDRM.scale(Math.cos(angle), Math.sin(angle), difference);
                for (int tap = 0; tap < length; tap++) {
                    difference.set(
                            tap,
                            0,
                            difference.getReal(tap, 0) - truth.re(tap),
                            difference.getImag(tap, 0) - truth.im(tap));
                }
                least = Math.min(least, times(adjoint(difference), difference).getReal(0, 0));
            }
            error += filter.probability() * least / length;
        }
        return error;
    }

    private boolean isKalman() {
        return settings.containsKey("p0");
    }

    private double number(String key) {
        return (double) settings.get(key);
    }

    private ZMatrixRMaj identity(double scale) {
        return plus(new ZMatrixRMaj(length, length), scale, CommonOps_ZDRM.identity(length));
    }

    private static ZMatrixRMaj adjoint(ZMatrixRMaj a) {
        return CommonOps_ZDRM.transposeConjugate(a, null);
    }

    private static ZMatrixRMaj times(ZMatrixRMaj a, ZMatrixRMaj b) {
        ZMatrixRMaj product = new ZMatrixRMaj(a.numRows, b.numCols);
        CommonOps_ZDRM.mult(a, b, product);
        return product;
    }

    private static ZMatrixRMaj plus(ZMatrixRMaj a, double scale, ZMatrixRMaj b) {
        ZMatrixRMaj sum = a.copy();
        Arrays.setAll(sum.data, at -> a.data[at] + scale * b.data[at]);
        return sum;
    }
}
