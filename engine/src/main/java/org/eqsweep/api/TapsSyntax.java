package org.eqsweep.api;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eqsweep.internal.text.ComplexText;
import org.eqsweep.internal.text.Names;

/** Reads taps as a sweep file gives them: numbers, strings such as "0.4-0.7j", or the name of a textbook channel. */
final class TapsSyntax {
    /** Proakis, Digital Communications: the three test channels of the chapter on equalization. */
    private static final Map<String, Taps> NAMED = Map.of(
            "proakis-a", Taps.real(0.04, -0.05, 0.07, -0.21, -0.5, 0.72, 0.36, 0, 0.21, 0.03, 0.07),
            "proakis-b", Taps.real(0.407, 0.815, 0.407),
            "proakis-c", Taps.real(0.227, 0.460, 0.688, 0.460, 0.227));

    private static final List<String> NAMES = NAMED.keySet().stream().sorted().toList();

    static final Domain<Taps> DOMAIN = new Domain<>(
            "a list of up to " + Domain.MAX_LIST_LENGTH + " numbers or strings such as \"0.4-0.7j\", not all zero, or "
                    + String.join(", ", NAMES),
            value -> read(value).filter(taps -> taps.energy() > 0 && Double.isFinite(taps.energy())),
            value -> Domain.decimalCommaAdvice(value) + Names.suggestion(String.valueOf(value), NAMES),
            list -> list.stream()
                    .noneMatch(
                            element -> element instanceof List || named(element).isPresent()));

    private TapsSyntax() {}

    static Optional<String> nameOf(Taps taps) {
        return NAMES.stream()
                .filter(name -> Objects.equals(taps, NAMED.get(name)))
                .findFirst();
    }

    private static Optional<Taps> read(Object value) {
        if (value instanceof Taps taps) {
            return Optional.of(taps);
        }
        return named(value).or(() -> listed(value instanceof List<?> list ? list : List.of(value)));
    }

    private static Optional<Taps> named(Object value) {
        return value instanceof String name ? Names.match(name, NAMES).map(NAMED::get) : Optional.empty();
    }

    private static Optional<Taps> listed(List<?> values) {
        if (values.isEmpty() || values.size() > Domain.MAX_LIST_LENGTH) {
            return Optional.empty();
        }
        double[] re = new double[values.size()];
        double[] im = new double[values.size()];
        for (int tap = 0; tap < re.length; tap++) {
            Optional<ComplexText> number = ComplexText.parse(String.valueOf(values.get(tap)));
            if (number.isEmpty()) {
                return Optional.empty();
            }
            re[tap] = number.get().re() + 0.0;
            im[tap] = number.get().im() + 0.0;
        }
        return Optional.of(Taps.complex(re, im));
    }
}
