package org.eqsweep.internal.code;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eqsweep.api.Key;
import org.eqsweep.api.Modulation;
import org.eqsweep.api.RandomStream;
import org.eqsweep.api.Settings;
import org.eqsweep.api.Type;
import org.eqsweep.internal.catalog.Catalog;
import org.eqsweep.internal.catalog.Component;
import org.eqsweep.internal.lanes.LaneMath;

/** A code with its settings, on a link with so many bits a symbol. */
public record Coding(Component component, int bitsPerSymbol) implements Serializable {
    private static final Key<Integer> BLOCK_BITS =
            Key.integer("block_bits", 1, 100_000, "Information bits in a block").orElse(2000);
    private static final Key<Integer> BLOCKS = Key.integer(
                    "blocks", 1, 1_000_000, "Blocks in a trial; test_symbols follows from them")
            .orElse(1);
    private static final Key<Integer> REPEATS = Key.integer("repeats", 1, 16, "How many times each coded bit is sent")
            .orElse(1);
    private static final Key<Boolean> INTERLEAVE = Key.flag(
                    "interleave", "Permute each block's bits, at random from the seed")
            .orElse(true);
    private static final Key<String> DECISIONS = Key.choice(
                    "decisions",
                    List.of("soft", "hard"),
                    "Whether the decoder gets log-likelihood ratios, or only their signs")
            .orElse("soft");

    /** The keys that every code takes. */
    public static final List<Key<?>> KEYS = List.of(BLOCK_BITS, BLOCKS, REPEATS, INTERLEAVE, DECISIONS);

    public static List<Key<?>> keys(Type type) {
        return Stream.concat(type.keys().stream(), KEYS.stream()).toList();
    }

    /**
     * Checks the given values and fills in the rest.
     *
     * @throws SettingException if they cannot work
     */
    public static Coding of(CodeType type, Map<String, ?> given, Modulation modulation) {
        return new Coding(
                Catalog.component(type, Settings.resolve(type.name(), keys(type), given, null)),
                modulation.bitsPerSymbol());
    }

    private CodeType type() {
        return CodeType.CATALOG.get(component.type());
    }

    private Settings settings() {
        return component.settings();
    }

    public int blockBits() {
        return settings().get(BLOCK_BITS);
    }

    public int blocks() {
        return settings().get(BLOCKS);
    }

    public boolean isSoft() {
        return settings().get(DECISIONS).equals("soft");
    }

    /** Information bits over sent bits, without the tail or the padding. */
    public double nominalRate() {
        return type().nominalRate(settings()) / settings().get(REPEATS);
    }

    public int codedBits() {
        return type().codedBits(settings(), blockBits());
    }

    /** Each block starts on a symbol of its own, so random bits may pad the last. */
    public int blockSymbols() {
        return (codedBits() * settings().get(REPEATS) + bitsPerSymbol - 1) / bitsPerSymbol;
    }

    /** For each bit that a block sends, in order, the number of its coded bit. The interleaver is Fisher and Yates's shuffle. */
    public int[] order(RandomStream interleaver) {
        int repeats = settings().get(REPEATS);
        int[] order =
                IntStream.range(0, codedBits() * repeats).map(i -> i / repeats).toArray();
        for (int i = settings().get(INTERLEAVE) ? order.length - 1 : 0; i > 0; i--) {
            int other = Math.min(i, (int) interleaver.uniform(0, i + 1));
            int bit = order[i];
            order[i] = order[other];
            order[other] = bit;
        }
        return order;
    }

    public void encode(byte[] information, byte[] coded) {
        type().encode(settings(), information, coded);
    }

    public CodeType.Decoder decoder(LaneMath lanes) {
        return type().decoder(settings(), blockBits(), lanes);
    }
}
