package org.eqsweep.internal.equalizer.transversal;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.eqsweep.api.Key;
import org.eqsweep.api.Link;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.equalizer.EqualizerKeys;
import org.eqsweep.internal.equalizer.ErrorPropagation;
import org.eqsweep.internal.equalizer.LaneEqualizer;
import org.eqsweep.internal.equalizer.design.TuningValues;
import org.eqsweep.internal.lanes.LaneMath;

/** Declares one structure with one trainer. */
abstract class TransversalType implements LaneEqualizer.Type {
    private final Structure structure;
    private final Trainer trainer;

    TransversalType(Structure structure, Trainer trainer) {
        this.structure = structure;
        this.trainer = trainer;
    }

    @Override
    public String name() {
        return structure.prefix + "-" + trainer.name();
    }

    @Override
    public String summary() {
        return structure.description + ", adapted by " + trainer.description();
    }

    @Override
    public String trainer() {
        return trainer.name();
    }

    @Override
    public List<Key<?>> keys() {
        return Stream.concat(structure.keys().stream(), trainer.keys().stream()).toList();
    }

    @Override
    public Set<Trait> traits() {
        return trainer.isBlind() ? Set.of(Trait.FRACTIONALLY_SPACED, Trait.BLIND) : Set.of(Trait.FRACTIONALLY_SPACED);
    }

    @Override
    public void check(Settings settings, Link link) {
        EqualizerKeys.checkDelay(settings, link);
        trainer.check(Shape.of(settings, link), link);
    }

    /** Revision 2 waits for true feedback before it learns, and runs CMA on the real part of a real constellation with several levels.
     * Revision 3 starts CMA on a symbol. */
    @Override
    public int revision(Settings settings, Link link) {
        Shape shape = Shape.of(settings, link);
        if (trainer.isBlind() && Cma.spike(shape, link) != shape.forward() / 2) {
            return 3;
        }
        return shape.idleSymbols(link) > 0 || (trainer.isBlind() && Cma.takesRealPart(link)) ? 2 : 1;
    }

    @Override
    public Map<String, Object> addedKeys() {
        return Map.of(Structure.CONJUGATE_INPUTS.name(), false);
    }

    /** A blind filter finds its own lag. */
    @Override
    public boolean countsDelayFromTapZero() {
        return !trainer.isBlind();
    }

    @Override
    public OptionalLong symbolsToConverge(Settings settings, Link link) {
        return trainer.symbolsToConverge(Shape.of(settings, link).learning(link), settings, link);
    }

    @Override
    public Map<String, List<?>> tuningValues(Settings defaults, Link link) {
        Map<String, List<?>> values = TuningValues.ofSizes(defaults, link);
        values.keySet().removeIf(key -> trainer.isBlind() && key.equals(EqualizerKeys.DELAY.name()));
        values.putAll(trainer.tuningValues(Shape.of(defaults, link)));
        return values;
    }

    @Override
    public double nanosPerSymbol(Settings settings, Link link, boolean adapting) {
        Shape shape = Shape.of(settings, link);
        double filtering = link.samplesPerSymbol() * (15 + (shape.complex() ? 1.5 : 0.8) * shape.weights());
        return filtering + (adapting ? trainer.nanosPerUpdate(shape) : 0);
    }

    @Override
    public LaneEqualizer createLanes(Settings settings, Link link, LaneMath lanes) {
        Shape shape = Shape.of(settings, link);
        return trainer.create(new TransversalFilter(shape, lanes), shape, settings, link);
    }

    @Override
    public ErrorPropagation errorPropagation(Settings settings) {
        return settings.find(EqualizerKeys.FEEDBACK).orElse(0) > 0 ? ErrorPropagation.BURSTS : ErrorPropagation.NONE;
    }
}
